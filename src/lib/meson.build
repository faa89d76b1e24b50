library_headers = include_directories('.', '../../include')

walk_sources = files('walk/bezier.c', 'walk/ellipse.c', 'walk/line.c', 'walk/walker.c')
library_sources = walk_sources + files(
  'shape/curve.c', 'shape/dasher.c', 'shape/dda.c', 'shape/figure.c', 'shape/fill.c',
  'shape/font.c', 'shape/geometry.c', 'shape/hershey.c', 'shape/outline.c', 'shape/path.c',
  'shape/path_data.c', 'shape/stroke.c', 'shape/text.c', 'shape/transform.c',

  'raster/bitmap.c', 'raster/block.c', 'raster/columns.c', 'raster/cover.c',
  'raster/damage.c', 'raster/format.c',
  'raster/kernels/choose.c', 'raster/overlap.c', 'raster/paint.c', 
  'raster/rectangle.c', 'raster/sample.c', 'raster/shading.c', 'raster/stencil.c',
  'raster/target.c', 'raster/thin.c', 'raster/thin_curve.c',

  'canvas/call.c', 'canvas/canvas.c', 'canvas/color.c', 'canvas/lines.c', 'canvas/pen.c',
  'canvas/pixels.c', 'canvas/placing.c', 'canvas/shapes.c', 'canvas/stamp.c', 'canvas/state.c', 'canvas/text.c', 'canvas/figures.c',

  'frame/bands.c', 'frame/batch.c', 'frame/cells.c', 'frame/changes.c', 'frame/compositor.c',
  'frame/dither.c', 'frame/edge_limit.c', 'frame/excerpt.c', 'frame/line_marks.c', 'frame/lock.c',
  'frame/marks.c', 'frame/pens.c', 'frame/pool.c', 'frame/reach.c', 'frame/record.c', 'frame/replay.c',
  'frame/sections.c', 'frame/take.c', 'frame/threads.c', 'frame/tracker.c',
)
device_sources = files(
  'seat/console.c', 'seat/failure.c', 'seat/guard.c', 'seat/keymap.c', 'seat/seat.c',
  'seat/signals.c', 'seat/switches.c', 'seat/system.c', 'seat/terminal.c',

  'display/backlight.c', 'display/display.c', 'display/drm.c', 'display/drm_output.c',
  'display/drm_paper.c', 'display/drm_rotation.c', 'display/fbdev.c', 'display/fbdev_layout.c', 'display/hotplug.c',
  'display/memory.c', 'display/packed.c', 'display/shot.c',

  'input/calibration.c', 'input/calibration_file.c', 'input/contacts.c', 'input/device.c',
  'input/fingers.c', 'input/input.c', 'input/keyboard.c', 'input/pointer.c', 'input/queue.c',
  'input/roles.c', 'input/terminal_keys.c', 'input/window_events.c', 'input/typing.c',

  'screen/calibrate.c', 'screen/events.c', 'screen/frame.c', 'screen/keeper.c', 'screen/link.c',
  'screen/power.c', 'screen/screen.c',
)

# Only their headers: each library is loaded when a window is asked for.
has_window = cc.has_header('xkbcommon/xkbcommon-x11.h', required: get_option('window'))
device_sources += has_window ? (
  files('display/window.c', 'display/window_keys.c', 'display/xcb.c')) : files('display/no_window.c')

libseat = dependency('libseat', required: get_option('libseat'), include_type: 'system')
device_sources += files(libseat.found() ? 'seat/broker.c' : 'seat/no_broker.c')
library_deps = [
  dependency('libdrm', version: '>= 2.4.112', include_type: 'system'),
  dependency('libevdev', include_type: 'system'),
  dependency('threads'), libm, libseat, cc.has_function('dlopen') ? [] : dependency('dl'),
]

# One copy of the kernels for each instruction set; raster/kernels/choose.c picks at run time.
library_args = strict
instruction_sets = {'scalar': []}
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {'sse2': [], 'avx2': ['-mavx2', '-mbmi', '-mbmi2']}
elif host_machine.cpu_family() == 'aarch64'
  instruction_sets += {'neon': []}
elif host_machine.cpu_family() == 'arm' and cc.compiles('#include <arm_neon.h>',
    args: ['-march=armv7-a', '-mfpu=neon'], name: 'NEON')
  # GCC keeps floats out of 32-bit NEON, which flushes the very smallest to zero, unless told that
  # it may be inexact. No coverage is that small; every other liberty is taken back.
  instruction_sets += {'neon': ['-march=armv7-a', '-mfpu=neon', '-funsafe-math-optimizations',
    '-fno-associative-math', '-fno-reciprocal-math', '-fsigned-zeros', '-ftrapping-math']}
  library_args += '-DHAVE_NEON'
endif

kernel_objects = []
foreach name, flags : instruction_sets
  kernel_objects += static_library('kernels-' + name, 'raster/kernels/kernels.c',
    c_args: [strict, flags, '-DKERNELS_' + name, '-DKERNELS_TABLE=kernels_' + name,
             '-DKERNELS_NAME="@0@"'.format(name)],
    include_directories: library_headers, gnu_symbol_visibility: 'hidden', pic: true,
  ).extract_all_objects(recursive: false)
endforeach

# These wait on devices, so they are built for size.
device_objects = static_library('devices', device_sources, c_args: [strict, '-Os'],
  dependencies: library_deps, include_directories: library_headers, gnu_symbol_visibility: 'hidden',
  pic: true).extract_all_objects(recursive: false)

# With every symbol still visible to a linker, for the tests of the library's insides.
internals = static_library('rastrum-internals', library_sources,
  objects: [kernel_objects, device_objects],
  c_args: library_args, dependencies: library_deps, include_directories: library_headers,
  gnu_symbol_visibility: 'hidden', pic: true)

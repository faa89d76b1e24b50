# The library.

walk_sources = files('walk/bezier.c', 'walk/ellipse.c', 'walk/line.c', 'walk/walker.c')
library_sources = walk_sources + files(
  'canvas/area.c', 'canvas/batch.c', 'canvas/canvas.c', 'canvas/curve.c', 'canvas/dda.c',
  'canvas/font.c', 'canvas/format.c', 'canvas/geometry.c', 'canvas/hershey.c', 'canvas/lines.c',
  'canvas/outline.c', 'canvas/paint.c', 'canvas/pen.c', 'canvas/pool.c', 'canvas/rectangle.c',
  'canvas/region.c', 'canvas/sample.c', 'canvas/shapes.c', 'canvas/stamp.c', 'canvas/stencil.c',
  'canvas/stroke.c', 'canvas/stroke_path.c', 'canvas/text.c', 'canvas/thin.c',
  'canvas/thin_curve.c',
  'canvas/kernels/choose.c', 'display/compositor.c',
)
device_sources = files(
  'seat/console.c', 'seat/failure.c', 'seat/guard.c', 'seat/seat.c', 'seat/signals.c',
  'seat/system.c', 'seat/terminal.c',

  'display/display.c', 'display/drm.c', 'display/drm_output.c',
  'display/fbdev.c', 'display/fbdev_layout.c', 'display/hotplug.c',

  'input/calibration.c', 'input/calibration_file.c', 'input/device.c', 'input/input.c',
  'input/keyboard.c', 'input/pointer.c',

  'screen/calibrate.c', 'screen/events.c', 'screen/frame.c', 'screen/screen.c',
)

libseat = dependency('libseat', required: get_option('libseat'), include_type: 'system')
device_sources += files(libseat.found() ? 'seat/broker.c' : 'seat/no_broker.c')
library_deps = [
  dependency('libdrm', version: '>= 2.4.112', include_type: 'system'),
  dependency('libevdev', include_type: 'system'),
  dependency('threads'), libm, libseat,
]

# One copy of the kernels for each instruction set; canvas/kernels/choose.c picks at run time.
library_args = strict
instruction_sets = {'scalar': []}
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {
    'sse2': [],
    'avx2': ['-mavx2', '-mbmi2'],
    'avx512': ['-mavx2', '-mbmi2', '-mavx512vl', '-mavx512bw'],
  }
elif host_machine.cpu_family() == 'aarch64'
  instruction_sets += {'neon': []}
elif host_machine.cpu_family() == 'arm' and cc.compiles('#include <arm_neon.h>',
    args: ['-march=armv7-a', '-mfpu=neon'], name: 'NEON')
  instruction_sets += {'neon': ['-march=armv7-a', '-mfpu=neon']}
  library_args += '-DHAVE_NEON'
endif

kernel_objects = []
foreach name, flags : instruction_sets
  kernel_objects += static_library('kernels-' + name, 'canvas/kernels/kernels.c',
    c_args: [strict, flags, '-DKERNELS_' + name, '-DKERNELS_TABLE=kernels_' + name,
             '-DKERNELS_SIZED=sized_' + name.replace('avx512', 'avx2'),
             '-DKERNELS_NAME="@0@"'.format(name)],
    include_directories: all_headers, gnu_symbol_visibility: 'hidden', pic: true,
  ).extract_all_objects(recursive: false)
endforeach

# These wait on devices, so they are built for size.
device_objects = static_library('devices', device_sources, c_args: [strict, '-Os'],
  dependencies: library_deps, include_directories: all_headers, gnu_symbol_visibility: 'hidden',
  pic: true).extract_all_objects(recursive: false)

# With every symbol still visible to a linker, for the tests of the library's insides.
internals = static_library('rastrum-internals', library_sources,
  objects: [kernel_objects, device_objects],
  c_args: library_args, dependencies: library_deps, include_directories: all_headers,
  gnu_symbol_visibility: 'hidden', pic: true)

librastrum = shared_library('rastrum', link_whole: internals, dependencies: library_deps,
  version: '0.1.0', install: true)

# The static library is one object in which only rastrum_* is global, like the shared one.
static_librastrum = custom_target('static-library', input: internals, output: 'librastrum.a',
  command: [find_program('seal-archive.sh'), '@INPUT@', '@OUTPUT@', find_program('objcopy'),
            find_program('ar'), cc.cmd_array()],
  build_by_default: true, install: true, install_dir: get_option('libdir'))

rastrum_dep = declare_dependency(link_with: librastrum, include_directories: public_headers)
meson.override_dependency('rastrum', rastrum_dep)

# The command. It sees the library's public headers only.

libpng = dependency('libpng', include_type: 'system',
  required: get_option('command').disable_auto_if(meson.is_subproject()))
application_sources = files(
  'drawing/color.c', 'drawing/line_reader.c', 'drawing/model.c', 'drawing/number.c',
  'drawing/parse.c', 'drawing/problem.c', 'drawing/raster.c', 'drawing/safe_file.c',
  'drawing/scan.c', 'drawing/settings.c', 'drawing/stream.c', 'drawing/svg.c', 'drawing/ui.c',
  'drawing/vocabulary.c', 'drawing/write.c',

  'sketch/document.c', 'sketch/editor.c', 'sketch/figure.c', 'sketch/gesture.c', 'sketch/help.c',
  'sketch/index.c', 'sketch/overlay.c', 'sketch/pick.c', 'sketch/picture.c', 'sketch/toolbar.c',

  'plot/axis.c', 'plot/cell.c', 'plot/chart.c', 'plot/columns.c', 'plot/date.c', 'plot/layout.c',
  'plot/lines.c', 'plot/series.c', 'plot/table.c',

  'trace/compare.c', 'trace/grid.c', 'trace/print.c', 'trace/remedies.c', 'trace/trace.c',
)
applications = static_library('rastrum-applications', application_sources, c_args: strict,
  include_directories: all_headers, build_by_default: false)

if libpng.found()
  command = executable('rastrum', 'drawing/image.c', 'sketch/store.c',
    'cli/app.c', 'cli/calibrate.c', 'cli/compare.c', 'cli/draw.c', 'cli/draw_events.c',
    'cli/draw_live.c', 'cli/info.c', 'cli/main.c', 'cli/options.c', 'cli/pattern.c', 'cli/plot.c',
    'cli/sketch.c', 'cli/source.c', 'cli/trace.c',
    c_args: [strict, '-DRASTRUM_VERSION="@0@"'.format(meson.project_version())],
    include_directories: all_headers, link_with: [applications, internals],
    dependencies: [libpng, library_deps], install: true)
endif

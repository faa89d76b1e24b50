add_languages('cpp', native: false)
cpp = meson.get_compiler('cpp')

# Debian's OpenCV has a pkg-config file only if every one of its modules is installed.
opencv = cpp.find_library('opencv_imgproc', required: false)
if opencv.found()
  opencv = declare_dependency(dependencies: [opencv, cpp.find_library('opencv_core')],
    compile_args: '-isystem/usr/include/opencv4')
endif

peers = {'OPENCV': opencv}
foreach name, package : {'SDL': 'sdl2', 'AGG': 'libagg', 'GD': 'gdlib', 'CAIRO': 'cairo'}
  peers += {name: dependency(package, required: false, include_type: 'system')}
endforeach
found = []
foreach name, peer : peers
  if peer.found()
    found += declare_dependency(dependencies: peer, compile_args: '-DHAVE_' + name)
  endif
endforeach

shared_module('count', 'count.c', name_prefix: '')

executable('rastrum-bench', 'band.cpp', 'dashboard.cpp', 'fills.cpp', 'lines.cpp', 'main.cpp',
  'motion.cpp', 'peers.cpp', 'scenes.cpp', 'type.cpp', 'workloads.cpp',
  cpp_args: cpp.get_supported_arguments('-Wno-maybe-uninitialized'), # in AGG's headers
  dependencies: [rastrum_media_dep, found], override_options: ['cpp_std=c++17', 'optimization=3'])

if has_command
  executable('rastrum-bench-sketch', 'sketch.c', c_args: strict, include_directories: tool_headers,
    dependencies: command_parts)
endif

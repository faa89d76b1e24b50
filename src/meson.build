# Each folder depends only on those before it.
foreach top, folders : {
  'lib': ['walk', 'shape', 'raster', 'canvas', 'frame', 'seat', 'display', 'input', 'screen'],
  'media': ['base', 'picture', 'type'],
  'tool': ['text', 'drawing', 'ui', 'table', 'chart', 'sketch', 'trace', 'cli'],
}
  custom_target(top + '-layers', output: top + '-layers', capture: true, build_always_stale: true,
    command: [find_program('check-layers.sh'), meson.current_source_dir() / top, folders],
    build_by_default: not meson.is_subproject())
endforeach

subdir('lib')

librastrum = shared_library('rastrum', link_whole: internals, dependencies: library_deps,
  version: meson.project_version(), install: true)

# The static library is one object in which only rastrum_* is global, like the shared one.
static_librastrum = custom_target('static-library', input: internals, output: 'librastrum.a',
  command: [find_program('lib/seal-archive.sh'), '@INPUT@', '@OUTPUT@', find_program('objcopy'),
            find_program('ar'), cc.cmd_array()],
  build_by_default: true, install: true, install_dir: get_option('libdir'))

rastrum_dep = declare_dependency(link_with: librastrum, include_directories: public_headers)
meson.override_dependency('rastrum', rastrum_dep)

subdir('media')
subdir('python')
subdir('tool')

if has_command
  command = executable('rastrum', command_sources,
    c_args: [strict, '-DRASTRUM_VERSION="@0@"'.format(meson.project_version())],
    include_directories: tool_headers, dependencies: command_parts, install: true)
endif

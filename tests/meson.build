# walk/ links with no libc, and compiles with no floating-point registers.
no_float = cc.get_supported_arguments('-mgeneral-regs-only')
if get_option('b_sanitize') == 'none' and not get_option('b_coverage')
  shared_module('walk-alone', walk_sources, include_directories: all_headers,
    c_args: [no_float, '-ffreestanding', '-fno-stack-protector'],
    link_args: ['-nostdlib', '-Wl,--no-undefined', '-lgcc',
                # On 32-bit ARM, libgcc's division names raise() for a divisor of 0.
                '-Wl,--defsym=raise=0'])
endif

cmocka = dependency('cmocka', required: get_option('tests').disable_auto_if(meson.is_subproject()))
if cmocka.found() and has_command
  foreach name : ['lines', 'shapes', 'coverage', 'paths', 'frames', 'record', 'changes', 'sketch']
    test(name, executable('test-' + name, 'unit/test_@0@.c'.format(name),
      include_directories: all_headers,
      dependencies: [cmocka, command_parts]), timeout: 600)
  endforeach
endif

if not get_option('tests').disabled() and not meson.is_subproject()
  executable('rubber-band', '../examples/rubber_band.c', dependencies: rastrum_dep)
  executable('puppet', 'guest/puppet.c', dependencies: library_deps)
  shared_module('shim', 'guest/shim.c', name_prefix: '')
  executable('pace', 'guest/pace.c', dependencies: rastrum_dep)
  executable('watcher', 'guest/watcher.c', dependencies: rastrum_dep)
  executable('dawdler', 'guest/dawdler.c', dependencies: rastrum_dep)
  executable('faults', 'guest/faults.c', dependencies: rastrum_dep)
  # It links only if the command needs nothing but what the shared library exports.
  if has_command
    executable('rastrum-shared', objects: command.extract_all_objects(recursive: false),
      link_with: [applications, librastrum_media, librastrum], dependencies: library_deps)
  endif
endif

foreach name : ['drawing', 'path', 'table', 'calibration', 'image']
  # Compiled in every build, so that it cannot rot.
  target = static_library('fuzz-' + name, 'fuzz/@0@.c'.format(name),
    include_directories: all_headers, build_by_default: not meson.is_subproject())
  if get_option('fuzz')
    executable('fuzz-' + name, link_whole: target, dependencies: command_parts,
      link_args: '-fsanitize=fuzzer')
  endif
endforeach

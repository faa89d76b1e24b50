# src/walk/ links with no libc, and compiles with no floating-point registers.
no_float = cc.get_supported_arguments('-mgeneral-regs-only')
if get_option('b_sanitize') == 'none' and not get_option('fuzz')
  shared_module('walk-alone', walk_sources, include_directories: all_headers,
    c_args: [no_float, '-ffreestanding', '-fno-stack-protector'],
    link_args: ['-nostdlib', '-Wl,--no-undefined', '-lgcc'])
endif

cmocka = dependency('cmocka', required: get_option('tests').disable_auto_if(meson.is_subproject()))
if cmocka.found()
  foreach name : ['lines', 'shapes', 'coverage', 'sketch']
    test(name, executable('test-' + name, 'unit/test_@0@.c'.format(name),
      include_directories: all_headers, link_with: [applications, internals],
      dependencies: [cmocka, library_deps]), timeout: 600)
  endforeach
endif

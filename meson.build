project('rastrum', 'c',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'buildtype=debugoptimized', 'warning_level=2'])

cc = meson.get_compiler('c')

# A fused multiply-add rounds differently, and a drawing must be the same on every processor.
add_project_arguments('-D_GNU_SOURCE', '-D_FILE_OFFSET_BITS=64', '-ffp-contract=off',
  '-fno-math-errno', language: 'c')
strict = cc.get_supported_arguments('-Wconversion', '-Wshadow', '-Wstrict-prototypes',
  '-Wmissing-prototypes', '-Wformat=2', '-Wundef', '-Wvla', '-Wpointer-arith', '-Wwrite-strings',
  '-Wno-format-truncation')

public_headers = include_directories('include')
all_headers = include_directories('include', 'src/lib', 'src/tool')
libm = cc.find_library('m', required: false)

subdir('src')
subdir('tests')
subdir('packaging')
if get_option('bench')
  subdir('bench')
endif

# The package needs no compiler, so Python is asked only where it goes.
wants_python = get_option('python').disable_auto_if(meson.is_subproject())
python_dir = get_option('python_dir')
python = find_program('python3', required: wants_python)
if python.found()
  if python_dir == ''
    python_dir = run_command(python, '-c', '''
import sys, sysconfig
prefix = sys.argv[1]
own = [path for path in sys.path if path.startswith(prefix + "/lib") and path.endswith("packages")]
print(own[-1] if own else sysconfig.get_path("purelib", "posix_prefix", {"base": prefix}))
''', get_option('prefix'), check: true).stdout().strip()
  endif
  install_subdir('rastrum', install_dir: python_dir, exclude_directories: '__pycache__')
endif

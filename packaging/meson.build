install_subdir('../include/rastrum', install_dir: get_option('includedir'))
import('pkgconfig').generate(librastrum, libraries_private: library_deps,
  description: 'Exact lines and shapes on a Linux screen, with no X or Wayland')

if has_media
  import('pkgconfig').generate(librastrum_media, libraries: librastrum,
    description: 'Fonts and image files for rastrum')
endif

if has_command
  install_man('rastrum.1')
  install_data('rastrum.bash', rename: 'rastrum',
    install_dir: get_option('datadir') / 'bash-completion/completions')
  install_data('rastrum-kiosk.service', '../examples/gauge.rast', '../examples/coastline.rast',
    '../examples/clock.sh', '../examples/dashboard.sh', '../examples/dashboard.py',
    '../examples/now_playing.py', '../examples/cover.svg', '../examples/oled.sh',
    '../examples/logo.png', '../examples/rubber_band.c',
    '../examples/greenhouse.csv', install_dir: get_option('datadir') / 'rastrum/examples')
endif

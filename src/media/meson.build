# Like the command, it sees librastrum's public headers only.
wants_media = get_option('media')
media_deps = [libm]
has_media = true
foreach name : ['freetype2', 'harfbuzz', 'fribidi', 'fontconfig', 'libpng', 'libjpeg']
  media_deps += dependency(name, include_type: 'system', required: wants_media)
  has_media = has_media and media_deps[-1].found()
endforeach
if not has_media
  subdir_done()
endif

media_internals = static_library('rastrum-media-internals', 'base/error.c',
  'type/draw.c', 'type/faces.c', 'type/glyphs.c', 'type/line.c',
  'picture/image.c', 'picture/jpeg.c', 'picture/place.c', 'picture/png.c', 'picture/resample.c',
  c_args: strict, include_directories: public_headers, dependencies: media_deps,
  gnu_symbol_visibility: 'hidden', pic: true)

librastrum_media = shared_library('rastrum-media', link_whole: media_internals,
  link_with: librastrum, dependencies: media_deps, version: meson.project_version(), install: true)

rastrum_media_dep = declare_dependency(link_with: librastrum_media, dependencies: rastrum_dep)
meson.override_dependency('rastrum-media', rastrum_media_dep)

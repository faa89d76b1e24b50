# Like the command, it sees librastrum's public headers only.
wants_media = get_option('media')
media_deps = [libm, dependency('threads'), cc.has_function('dlopen') ? [] : dependency('dl')]
has_media = true
foreach name : ['freetype2', 'harfbuzz', 'fribidi', 'fontconfig', 'libpng', 'libjpeg',
                'libunibreak']
  media_deps += dependency(name, include_type: 'system', required: wants_media)
  has_media = has_media and media_deps[-1].found()
endforeach
# Only their headers: each library is loaded when a file needs it.
foreach header : ['webp/demux.h', 'lcms2.h']
  has_media = has_media and cc.has_header(header, required: wants_media)
endforeach
if not has_media
  subdir_done()
endif

media_internals = static_library('rastrum-media-internals',
  'base/error.c', 'base/file.c', 'base/library.c',

  'picture/decoding.c', 'picture/formats.c', 'picture/image.c', 'picture/jpeg.c',
  'picture/pixbuf.c', 'picture/pixels.c', 'picture/place.c', 'picture/png.c', 'picture/png_write.c',
  'picture/profile.c', 'picture/resample.c', 'picture/svg.c', 'picture/turn.c', 'picture/video.c',
  'picture/webp.c',

  'type/box.c', 'type/draw.c', 'type/face.c', 'type/font.c', 'type/glyphs.c', 'type/line.c',
  'type/outlines.c',
  c_args: strict, include_directories: public_headers, dependencies: media_deps,
  gnu_symbol_visibility: 'hidden', pic: true)

librastrum_media = shared_library('rastrum-media', link_whole: media_internals,
  link_with: librastrum, dependencies: media_deps, version: meson.project_version(), install: true)

rastrum_media_dep = declare_dependency(link_with: librastrum_media, dependencies: rastrum_dep)
meson.override_dependency('rastrum-media', rastrum_media_dep)

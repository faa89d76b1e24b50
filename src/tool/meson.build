# The command sees the library's public headers only.
tool_headers = include_directories('.', '../../include')

wants_command = get_option('command').disable_auto_if(meson.is_subproject())
jansson = dependency('jansson', include_type: 'system', required: wants_command)
if wants_command.enabled() and not has_media
  error('the command needs librastrum-media')
endif
has_command = has_media and jansson.found()
if not has_command
  subdir_done()
endif

applications = static_library('rastrum-applications',
  'text/jpeg_frames.c', 'text/line_reader.c',
  'text/number.c', 'text/problem.c', 'text/safe_file.c', 'text/watch.c',

  'drawing/arrow.c', 'drawing/dimension.c',
  'drawing/aside.c', 'drawing/assets.c', 'drawing/buttons.c', 'drawing/dashboard.c',
  'drawing/effort.c', 'drawing/files.c', 'drawing/fonts.c', 'drawing/images.c',
  'drawing/lettering.c',
  'drawing/model.c', 'drawing/output.c', 'drawing/parse.c', 'drawing/placing.c', 'drawing/raster.c',
  'drawing/scan.c', 'drawing/settings.c', 'drawing/stream.c', 'drawing/svg.c',
  'drawing/svg_media.c', 'drawing/vocabulary.c', 'drawing/write.c',

  'ui/ui.c',

  'table/cell.c', 'table/csv.c', 'table/date.c', 'table/evidence.c', 'table/form.c',
  'table/header.c', 'table/json.c', 'table/labelled.c', 'table/column_parts.c', 'table/record.c',
  'table/report.c', 'table/rows.c', 'table/separated.c', 'table/table.c', 'table/time.c',
  'table/unit.c', 'table/context.c', 'table/doubts.c', 'table/headed.c', 'table/sources.c',
  'table/tracks.c',

  'chart/axis.c', 'chart/chart.c', 'chart/legend.c', 'chart/marks.c', 'chart/panels.c',
  'chart/series.c', 'chart/theme.c',

  'sketch/perform_action.c', 'sketch/entry.c', 'sketch/page.c',
  'sketch/action.c', 'sketch/cache.c', 'sketch/camera.c', 'sketch/caption.c', 'sketch/document.c',
  'sketch/editor.c',
  'sketch/figure.c', 'sketch/gesture.c', 'sketch/grab.c', 'sketch/help.c', 'sketch/index.c',
  'sketch/keypad.c', 'sketch/merge.c', 'sketch/overlay.c', 'sketch/panels.c', 'sketch/pen.c',
  'sketch/pick.c', 'sketch/picture.c', 'sketch/pinch.c', 'sketch/selection.c', 'sketch/snap.c',
  'sketch/store.c', 'sketch/toolbar.c',

  'trace/compare.c', 'trace/grid.c', 'trace/print.c', 'trace/remedies.c', 'trace/trace.c',
  c_args: strict, include_directories: tool_headers, dependencies: jansson)

# It has both libraries in it, so that the one file is all that a kiosk needs of rastrum.
command_parts = declare_dependency(link_with: [applications, media_internals, internals],
  dependencies: [media_deps, library_deps])

command_sources = files(
  'cli/app.c', 'cli/calibrate.c', 'cli/compare.c', 'cli/draw.c', 'cli/draw_live.c',
  'cli/draw_piped.c', 'cli/quote.c', 'cli/info.c',
  'cli/listener.c', 'cli/main.c', 'cli/notice.c', 'cli/options.c', 'cli/pattern.c', 'cli/plot.c',
  'cli/service.c', 'cli/shot.c', 'cli/sketch.c', 'cli/source.c', 'cli/trace.c', 'cli/trace_shape.c', 'cli/viewer.c')

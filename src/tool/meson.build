# The command sees the library's public headers only.
tool_headers = include_directories('.', '../../include')

libpng = dependency('libpng', include_type: 'system',
  required: get_option('command').disable_auto_if(meson.is_subproject()))
application_sources = files(
  'drawing/color.c', 'text/line_reader.c', 'drawing/model.c', 'text/number.c',
  'drawing/parse.c', 'drawing/placing.c', 'text/problem.c', 'drawing/raster.c', 'text/safe_file.c', 'text/watch.c',
 
  'drawing/scan.c', 'drawing/settings.c', 'drawing/stream.c', 'drawing/svg.c', 'ui/ui.c',
  'drawing/vocabulary.c', 'drawing/write.c',

  'sketch/document.c', 'sketch/editor.c', 'sketch/figure.c', 'sketch/gesture.c', 'sketch/help.c',
  'sketch/index.c', 'sketch/merge.c',
  'sketch/overlay.c', 'sketch/pick.c', 'sketch/picture.c', 'sketch/toolbar.c',

  'chart/axis.c', 'table/cell.c', 'chart/chart.c', 'table/columns.c', 'table/date.c', 'table/layout.c',
  'chart/lines.c', 'chart/series.c', 'table/table.c',

  'trace/compare.c', 'trace/grid.c', 'trace/print.c', 'trace/remedies.c', 'trace/trace.c',
)
applications = static_library('rastrum-applications', application_sources, c_args: strict,
  include_directories: tool_headers, build_by_default: false)

command_sources = files('drawing/image.c', 'sketch/store.c',
    'cli/app.c', 'cli/calibrate.c', 'cli/compare.c', 'cli/draw.c', 'cli/draw_events.c',
    'cli/draw_live.c', 'cli/info.c', 'cli/main.c', 'cli/notice.c', 'cli/options.c',
    'cli/pattern.c', 'cli/plot.c',
    'cli/service.c', 'cli/sketch.c', 'cli/source.c', 'cli/trace.c')

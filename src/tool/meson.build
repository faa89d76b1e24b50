# The command sees the library's public headers only.
tool_headers = include_directories('.', '../../include')

wants_command = get_option('command').disable_auto_if(meson.is_subproject())
libpng = dependency('libpng', include_type: 'system', required: wants_command)
jansson = dependency('jansson', include_type: 'system', required: wants_command)

application_sources = files(
  'text/line_reader.c', 'text/number.c', 'text/problem.c', 'text/safe_file.c', 'text/watch.c',

  'drawing/color.c', 'drawing/model.c', 'drawing/parse.c', 'drawing/placing.c', 'drawing/raster.c',
  'drawing/scan.c', 'drawing/settings.c', 'drawing/stream.c', 'drawing/svg.c',
  'drawing/vocabulary.c', 'drawing/write.c',

  'ui/ui.c',

  'table/cell.c', 'table/csv.c', 'table/date.c', 'table/evidence.c', 'table/form.c',
  'table/header.c', 'table/json.c', 'table/labelled.c', 'table/parts.c', 'table/record.c',
  'table/report.c', 'table/rows.c', 'table/separated.c', 'table/table.c', 'table/time.c',
  'table/unit.c',

  'chart/axis.c', 'chart/chart.c', 'chart/legend.c', 'chart/marks.c', 'chart/panels.c',
  'chart/series.c', 'chart/theme.c',

  'sketch/document.c', 'sketch/editor.c', 'sketch/figure.c', 'sketch/gesture.c', 'sketch/help.c',
  'sketch/index.c', 'sketch/merge.c', 'sketch/overlay.c', 'sketch/pick.c', 'sketch/picture.c',
  'sketch/toolbar.c',

  'trace/compare.c', 'trace/grid.c', 'trace/print.c', 'trace/remedies.c', 'trace/trace.c',
)
applications = static_library('rastrum-applications', application_sources, c_args: strict,
  include_directories: tool_headers, dependencies: jansson, build_by_default: false)

command_sources = files('drawing/image.c', 'sketch/store.c',
    'cli/app.c', 'cli/calibrate.c', 'cli/compare.c', 'cli/draw.c', 'cli/draw_events.c',
    'cli/draw_live.c', 'cli/info.c', 'cli/main.c', 'cli/notice.c', 'cli/options.c',
    'cli/pattern.c', 'cli/plot.c',
    'cli/service.c', 'cli/sketch.c', 'cli/source.c', 'cli/trace.c')

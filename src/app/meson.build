sdl2 = dependency('sdl2', include_type: 'system')
headless_dependencies = [gl, sdl2, dependency('dl')]
headless_sources = files('device/headless.c', 'device/sdl_window.c')
without_egl = files('device/without_egl.c')
has_egl = cc.has_header('epoxy/egl.h', dependencies: epoxy)
headless = declare_dependency(
  link_with: static_library(
    'headless',
    headless_sources,
    has_egl ? 'device/egl.c' : without_egl,
    dependencies: headless_dependencies,
  ),
  dependencies: headless_dependencies,
)

fs = import('fs')
font = get_option('font')
foreach folder : [
  '/usr/share/fonts/truetype/dejavu',
  '/usr/share/fonts/dejavu-sans-mono-fonts',
  '/usr/share/fonts/dejavu',
  '/usr/share/fonts/TTF',
  '/usr/share/fonts/truetype',
  '/usr/local/share/fonts/dejavu',
  '/Library/Fonts',
  fs.expanduser('~/Library/Fonts'),
]
  if font == '' and fs.is_file(folder / 'DejaVuSansMono.ttf')
    font = folder / 'DejaVuSansMono.ttf'
  endif
endforeach
assert(font != '', 'DejaVuSansMono.ttf not found: install fonts-dejavu-core, or set -Dfont=PATH')
embedded_font = custom_target(
  input: font,
  output: 'font.c',
  command: [embed, 'text_font_files', '@OUTPUT@', '@INPUT@'],
)
custom_target(
  input: font,
  output: 'FONT-LICENSE',
  command: [find_program('../../tools/font_licence.py'), '@INPUT@', '@OUTPUT@'],
  install: true,
  install_dir: get_option('datadir') / 'doc/tesspot',
)

sources = files(
  'bench/baseline.c',
  'bench/cpu.c',
  'bench/csv.c',
  'bench/in_doubles.c',
  'bench/in_floats.c',
  'bench/json.c',
  'bench/measure.c',
  'bench/plot.c',
  'bench/results.c',
  'bench/sweep.c',
  'bench/table.c',
  'commands/bench.c',
  'commands/command.c',
  'commands/convert.c',
  'commands/convert_options.c',
  'commands/curve_report.c',
  'commands/devices.c',
  'commands/diff.c',
  'commands/eval.c',
  'commands/export.c',
  'commands/help.c',
  'commands/info.c',
  'commands/render.c',
  'commands/seam_report.c',
  'commands/test.c',
  'commands/verify.c',
  'commands/view.c',
  'commands/warp.c',
  'console/heap.c',
  'console/paths.c',
  'console/progress.c',
  'console/quantities.c',
  'console/report.c',
  'console/suggest.c',
  'load/aiming.c',
  'load/model.c',
  'load/picture_model.c',
  'load/shading_inputs.c',
  'options/option.c',
  'options/scenery.c',
  'options/shared.c',
  'options/values.c',
  'render/legend.c',
  'render/occlusion.c',
  'render/offscreen.c',
  'render/text.c',
  'render/tiled.c',
  'render/triad.c',
  'render/turntable.c',
  'suite/comparison.c',
  'suite/escape.c',
  'suite/folder.c',
  'suite/golden.c',
  'suite/html.c',
  'suite/junit.c',
  'suite/runner.c',
  'suite/statements.c',
  'suite/suite.c',
  'suite/tap.c',
  'viewer/command_line.c',
  'viewer/display/captions.c',
  'viewer/display/control_paint.c',
  'viewer/display/dialogue.c',
  'viewer/display/display.c',
  'viewer/display/hud.c',
  'viewer/display/panel.c',
  'viewer/display/screenshot.c',
  'viewer/events.c',
  'viewer/file_dialog.c',
  'viewer/input/actions.c',
  'viewer/input/controls.c',
  'viewer/input/edit_actions.c',
  'viewer/input/keys.c',
  'viewer/input/mouse.c',
  'viewer/input/panel_actions.c',
  'viewer/input/readings.c',
  'viewer/state/curve_pick.c',
  'viewer/state/document.c',
  'viewer/state/export.c',
  'viewer/state/files.c',
  'viewer/state/orbit.c',
  'viewer/state/parts.c',
  'viewer/state/plane.c',
  'viewer/state/prompt.c',
  'viewer/state/recovery.c',
  'viewer/state/section.c',
  'viewer/state/settings.c',
  'viewer/state/state.c',
  'viewer/state/watch.c',
  'viewer/viewer.c',
  'viewer/window.c',
)
app_dependencies = [headless, editor, gl, imagediff, software, sdl2]
app = declare_dependency(
  link_with: static_library('app', sources, embedded_font, dependencies: app_dependencies),
  dependencies: app_dependencies,
)

tesspot = executable(
  'tesspot',
  'main.c',
  c_args: version_define,
  dependencies: app,
  install: true,
)
alias_target('programs', tesspot, cad_helper)

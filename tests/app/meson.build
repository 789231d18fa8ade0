foreach name : ['headless', 'options', 'orbit', 'panel', 'quantile', 'sketch', 'text']
  test(
    'app-' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [testing, app]),
    suite: 'app',
  )
endforeach

test(
  'app-viewer',
  executable('test_viewer', 'test_viewer.c', dependencies: [testing, app]),
  env: {'VIEWER_MANUAL': meson.project_source_root() / 'docs/viewer.md'},
  suite: 'app',
)

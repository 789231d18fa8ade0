cli_python = find_program('python3')

foreach name : ['bench', 'cad', 'cad_corpus', 'convert', 'corpus', 'devices', 'diff', 'eval', 'export', 'formulas', 'hard_shapes', 'info', 'operations', 'render', 'renderers', 'rib', 'samples', 'scenery', 'scenes', 'shading', 'spaced', 'suite', 'trims', 'usage', 'verify', 'view', 'warp']
  test(
    'cli-' + name,
    cli_python,
    args: ['-B', files('test_@0@.py'.format(name))],
    env: {'TESSPOT': tesspot.full_path()},
    depends: [tesspot, cad_helper],
    protocol: 'tap',
    suite: 'cli',
    timeout: 300,
  )
endforeach

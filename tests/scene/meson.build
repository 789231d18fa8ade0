foreach name : ['bases', 'forms', 'scene']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [testing, ops, overlay])
  test('scene-' + name, program, suite: 'scene', timeout: 120)
endforeach

test(
  'scene-formulas',
  executable('test_formulas', 'test_formulas.c', dependencies: testing),
  args: files('../../docs/formulas.md'),
  suite: 'scene',
)

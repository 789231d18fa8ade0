foreach name : ['editor', 'saving']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [testing, editor])
  test('editor-' + name, program, suite: 'editor', timeout: 120)
endforeach

foreach name : ['evaluate', 'kinds']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [testing, reference, software, io])
  test('reference-' + name, program, suite: 'reference', timeout: 120)
endforeach

foreach name : ['judge']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [testing, judge, software, io])
  test('judge-' + name, program, suite: 'judge', timeout: 120)
endforeach

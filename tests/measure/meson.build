foreach name : ['curves', 'differential', 'measure']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [testing, ops, overlay])
  test('measure-' + name, program, suite: 'measure', timeout: 120)
endforeach

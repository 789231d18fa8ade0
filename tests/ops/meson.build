foreach name : ['copies', 'operations']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [testing, ops, io, reference])
  test('ops-' + name, program, suite: 'ops', timeout: 120)
endforeach

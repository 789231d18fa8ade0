foreach name : ['paint', 'probe']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [testing, software, io])
  test('software-' + name, program, suite: 'software', timeout: 120)
endforeach

foreach name : ['overlay']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [testing, overlay])
  test('overlay-' + name, program, suite: 'overlay', timeout: 120)
endforeach

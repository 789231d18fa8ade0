foreach name : ['continuity']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [testing, seams, overlay])
  test('seams-' + name, program, suite: 'seams', timeout: 120)
endforeach

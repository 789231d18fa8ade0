foreach name : ['compare']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [testing, imagediff, io, software])
  test('imagediff-' + name, program, suite: 'imagediff', timeout: 120)
endforeach

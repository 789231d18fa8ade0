foreach name : ['patch_set']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [testing, patchset])
  test('patchset-' + name, program, suite: 'patchset', timeout: 120)
endforeach

foreach name : ['bound']
  program = executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [testing, plan, software, software])
  test('plan-' + name, program, suite: 'plan', timeout: 120)
endforeach

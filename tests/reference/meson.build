reference_tests = [
  'compare',
  'evaluate',
  'judge',
  'kinds',
  'operations',
  'paint',
  'probe',
]
foreach name : reference_tests
  program = executable('test_' + name, 'test_' + name + '.c', dependencies: [testing, reference, io])
  test(name, program, suite: 'reference')
endforeach

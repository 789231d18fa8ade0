io_tests = [
  'formats',
  'lattice',
  'lists',
  'models',
  'oogl',
  'obj',
  'output',
  'patch',
  'print_number',
  'text',
]
foreach name : io_tests
  program = executable('test_' + name, 'test_' + name + '.c', dependencies: [testing, io])
  test(name, program, suite: 'io')
endforeach

test(
  'write_obj_bpt',
  executable('test_write_obj_bpt', 'test_write_obj_bpt.c', dependencies: [testing, io, reference]),
  suite: 'io',
)

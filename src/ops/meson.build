sources = files(
  'apply.c',
  'approximate.c',
  'change_basis.c',
  'copies.c',
  'curve_rows.c',
  'flatten.c',
  'pieces.c',
  'powers.c',
  'raise.c',
  'refine.c',
  'reinterpret.c',
  'retrim.c',
)

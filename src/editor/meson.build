sources = files(
  'coincident.c',
  'curve.c',
  'drag.c',
  'editor.c',
  'feedback.c',
  'history.c',
  'lattice.c',
  'lists.c',
  'pointer.c',
  'reshape.c',
  'save.c',
  'sketch.c',
)

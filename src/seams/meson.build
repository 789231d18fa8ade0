sources = files(
  'continuity.c',
  'loose_edges.c',
  'search.c',
  'volume.c',
)

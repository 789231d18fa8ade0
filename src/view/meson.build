sources = files(
  'camera.c',
  'curve_pen.c',
  'detail.c',
  'framing.c',
  'near_plane.c',
  'probe.c',
  'ramp.c',
  'samples.c',
  'standing.c',
  'stroke.c',
  'style.c',
  'texture.c',
)

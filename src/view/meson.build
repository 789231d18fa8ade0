sources = files(
  'camera.c',
  'curve_pen.c',
  'framing.c',
  'picture.c',
  'ramp.c',
  'stroke.c',
  'texture.c',
)

# Each folder is an archive, and a dependency of the same name. These are the folders that each one
# links to; docs/architecture.md has the rule of layers.
layers = {
  'base': [],
  'bezier': ['base'],
  'trim': ['bezier'],
  'scene': ['trim'],
  'view': ['scene'],
  'scenery': ['view'],
  'primitives': ['scene'],
  'formula': ['scene'],
  'measure': ['view'],
  'ops': ['measure'],
  'seams': ['measure'],
  'patchset': ['measure'],
  'overlay': ['seams'],
  'mesh': ['measure'],
  'plan': ['patchset', 'mesh'],
  'gl': ['overlay', 'plan', 'scenery'],
  'reference': ['view'],
  'judge': ['reference'],
  'software': ['judge', 'overlay', 'plan', 'scenery'],
  'io': ['primitives', 'formula', 'ops', 'seams', 'mesh'],
}
if with_program
  layers += {
    'imagediff': ['view'],
    'editor': ['overlay', 'io'],
  }
endif
libraries = {
  'base': [maths],
  'formula': [muparser],
  'seams': [cglm],
  'gl': [cglm, epoxy],
  'io': [jansson, spng, stb, zlib, dependency('iconv'), dependency('dl')],
}
embedded = {'gl': embedded_shaders, 'io': [embedded_models, embedded_lattices]}

foreach name, below : layers
  subdir(name) # sets `sources`
  needs = libraries.get(name, [])
  foreach used : below
    needs += get_variable(used)
  endforeach
  archive = static_library(name, sources, embedded.get(name, []), dependencies: needs)
  set_variable(
    name,
    declare_dependency(link_with: archive, include_directories: '.', dependencies: needs),
  )
endforeach

subdir('cad')
subdir('api')
if with_program
  subdir('app')
  subdir('app/manual')
endif

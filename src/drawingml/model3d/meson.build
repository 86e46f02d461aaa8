sources += files(
  'gltf.c',
  'mesh.c',
  'model.c',
)

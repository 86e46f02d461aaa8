sources += files(
  'compound.c',
  'package.c',
  'properties.c',
  'streams.c',
  'zip.c',
  'zip_writer.c',
)

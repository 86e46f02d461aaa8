sources += files(
  'compound.c',
  'ole_preview.c',
  'package.c',
  'properties.c',
  'streams.c',
  'zip.c',
  'zip_writer.c',
)

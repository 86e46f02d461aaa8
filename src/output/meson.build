sources += files(
  'duplicates.c',
)
subdir('diff')
subdir('extract')
subdir('pdf')
subdir('raster')
subdir('report')
subdir('svg')

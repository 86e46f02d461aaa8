sources += files(
  'adjust.c',
  'blur.c',
  'bmp.c',
  'gif.c',
  'image.c',
  'jpeg.c',
  'png.c',
  'shrink.c',
  'tiff.c',
)

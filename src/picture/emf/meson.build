sources += files(
  'emf.c',
  'emf_drawing.c',
  'gdi.c',
  'gdi_bitmap.c',
  'gdi_text.c',
  'plus.c',
  'plus_drawing.c',
  'plus_objects.c',
  'wmf.c',
)

sources += files(
  'pdf.c',
)

sources += files(
  'address.c',
  'cell_names.c',
  'document.c',
  'fields.c',
  'geometry.c',
  'inherit.c',
  'look.c',
  'names.c',
  'sheet.c',
  'stored.c',
  'theme.c',
  'theme_cells.c',
)

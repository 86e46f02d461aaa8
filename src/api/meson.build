sources += files(
  'cells.c',
  'context.c',
  'data.c',
  'document.c',
  'dump.c',
  'embedded.c',
  'meaning.c',
  'open.c',
  'page_ranges.c',
  'render.c',
  'rows.c',
  'save.c',
)

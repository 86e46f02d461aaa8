sources += files(
  'edges.c',
  'graph.c',
  'grid.c',
  'nesting.c',
  'order.c',
)

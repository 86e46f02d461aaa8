sources += files(
  'edges.c',
  'excerpt.c',
  'graph.c',
  'grid.c',
  'nesting.c',
  'order.c',
)

sources += files(
  'equation.c',
  'latex.c',
  'math_font.c',
)

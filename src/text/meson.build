sources += files(
  'font.c',
  'font_config.c',
  'font_source_fontconfig.c',
  'font_source_memory.c',
  'fonts.c',
  'layout.c',
  'letters.c',
  'outlines.c',
  'runs.c',
  'shape.c',
  'stand_ins.c',
  'symbols.c',
)

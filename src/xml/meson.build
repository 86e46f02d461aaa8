sources += files(
  'libxml.c',
  'markup.c',
  'xml.c',
  'xml_full.c',
  'xml_plain.c',
  'xml_tree.c',
)

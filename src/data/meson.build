sources += files(
  'colors.c',
  'convert.c',
  'header.c',
  'join.c',
  'ledger.c',
  'mapping.c',
  'pairing.c',
  'recordset.c',
  'refresh.c',
  'report.c',
  'rowset.c',
  'snapshot.c',
  'source.c',
  'whole_table.c',
)
subdir('sources')

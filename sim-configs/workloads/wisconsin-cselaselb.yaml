# The Wisconsin benchmark's joinCselAselB: 1,000 rows joined with selected tenths of two relations.
#
# Both joins give 1,000 rows.
relations:
  a: {generate: wisconsin, rows: 10000}
  b: {generate: wisconsin, rows: 10000}
  c: {generate: wisconsin, rows: 1000}
query:
  join:
    source: c
    target:
      join:
        source: {select: {from: a, where: unique2 < 1000 * scale}}
        target: {select: {from: b, where: unique2 < 1000 * scale}}
        on: unique2
    on: {unique2: a.unique2}

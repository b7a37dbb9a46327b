# The Wisconsin benchmark's joinAselB: 10,000 rows joined with a selected tenth of another 10,000.
#
# The result has 1,000 rows.
relations:
  a: {generate: wisconsin, rows: 10000}
  b: {generate: wisconsin, rows: 10000}
query:
  join:
    source: {select: {from: b, where: unique2 < 1000 * scale}}
    target: a
    on: unique2

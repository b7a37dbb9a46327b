# Bratbergsengen's uneven operands: 6.4 MB of 100-byte records, nine times as many in b as in a.
#
# The paper leaves the selectivity open. Here about a tenth of a's rows have a partner.
relations:
  a: {generate: uniform, rows: 6400, keys: 576000, width: 100 B}
  b: {generate: uniform, rows: 57600, keys: 576000, width: 100 B}
query:
  join: {source: a, target: b, on: key}

# Bratbergsengen's even operands: 6.4 MB of 100-byte records, half in each.
#
# The paper leaves the selectivity open. Here about a tenth of a's rows have a partner.
relations:
  a: {generate: uniform, rows: 32000, keys: 320000, width: 100 B}
  b: {generate: uniform, rows: 32000, keys: 320000, width: 100 B}
query:
  join: {source: a, target: b, on: key}

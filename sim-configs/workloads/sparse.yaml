# 10,000 short rows joined with 10,000, of which about one in a hundred has a partner.
#
# With so little to merge, the time goes into filtering.
relations:
  a: {generate: uniform, rows: 10000, keys: 1000000}
  b: {generate: uniform, rows: 10000, keys: 1000000}
query:
  join: {source: a, target: b, on: key}

# 24 rows joined with 24, which makes eight buckets of about six tuples.
relations:
  r: {generate: uniform, rows: 24, unique: true}
  s: {generate: uniform, rows: 24, unique: true}
query:
  join: {source: r, target: s, on: key}

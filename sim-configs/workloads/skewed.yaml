# 10,000 rows with Zipf-distributed keys, joined with 10,000 unique keys.
#
# Every skewed row has one partner, so the result has 10,000 rows whatever the skew. At an exponent
# of 1 the commonest key has a tenth of them. Try --set relations.skewed.exponent=1.5.
relations:
  skewed: {generate: zipf, rows: 10000, exponent: 1}
  unique: {generate: uniform, rows: 10000, unique: true}
query:
  join: {source: skewed, target: unique, on: key}

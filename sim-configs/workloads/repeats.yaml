# Redundancy checking (Shin, 1996, section 6): the first row for each key among 10,000 Zipf keys.
relations:
  skewed: {generate: zipf, rows: 10000, exponent: 1}
query:
  distinct: {from: skewed, on: key}

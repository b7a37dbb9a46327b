# The Wisconsin benchmark's joinABprime: 10,000 rows joined with a stored 1,000.
#
# The result has 1,000 rows. With --set scale=100 it joins 1,000,000 rows with 100,000.
relations:
  a: {generate: wisconsin, rows: 10000}
  bprime: {generate: wisconsin, rows: 1000}
query:
  join: {source: bprime, target: a, on: unique2}

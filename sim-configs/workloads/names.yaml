# Shin and Meltzer's experiment with HIMOD (their Table 1): 2,048 people, split by the initial of
# their given names and joined on surname.
#
# To cut elsewhere, give both relations the same split: an initial, or a number of people.
#   --set relations.source.split=155 --set relations.target.split=155
relations:
  source: {generate: names, rows: 2048, population: people, split: K, keep: first}
  target: {generate: names, rows: 2048, population: people, split: K, keep: rest}
query:
  join: {source: source, target: target, on: surname}

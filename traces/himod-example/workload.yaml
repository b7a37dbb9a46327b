# The three-by-two join from the introduction of Shin and Meltzer's HIMOD paper.
relations:
  S: {file: S.csv}
  T: {file: T.csv}
query:
  join: {source: S, target: T, on: {B: E}}

# A dbmsim run. To repeat it: dbmsim run run.yaml
format: 1
machine_name: conventional
workload_name: names
trace: "none"
signals: []
max_cycles: none
exact_csv: false
machine:
  architecture: conventional
  clock: 20 MHz
  algorithm: partition-hash
  workspace:
    pages: 16
    page_size: 4 KiB
  costs:
    hash: 0.25 ms
    compare: 0.25 ms
    move: 0.1 ms
    enter: 0.5 ms
  disk:
    model: constant
    page_time: 17 ms
    geometry:
      rotation: 3600 rpm
      cylinders: 885
      heads: 15
      track: 47476 B
      rate: 3 MB/s
      least_seek: 3 ms
      mean_seek: 16 ms
      most_seek: 30 ms
  filter:
    size: 8 KiB
    count: 1
  fill_factor: 0.85
  double_buffering: false
workload:
  scale: 0.05
  seed: 1
  relations:
    source:
      generate: names
      rows: 2048
      population: people
      split: K
      keep: first
    target:
      generate: names
      rows: 2048
      population: people
      split: K
      keep: rest
  query:
    join:
      source: source
      target: target
      on: surname
inputs: []

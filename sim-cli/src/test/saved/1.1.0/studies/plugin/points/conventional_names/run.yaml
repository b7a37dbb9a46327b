# A dbmsim run. To repeat it: dbmsim run run.yaml
format: 2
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
    preset: vax-750
    hash: 0.25 ms
    compare: 0.25 ms
    move: 0.1 ms
    move_per_byte: 0 ms
    enter: 0.5 ms
    accumulate: 0.1 ms
    add: 0.25 ms
    multiply: 0.35 ms
    divide: 1 ms
    scan_per_byte: 0.01 ms
  disk:
    count: 1
    model: constant
    page_time: 17 ms
    byte_time: 0.5 us
    geometry:
      preset: ibm-3380
      rotation: 3600 rpm
      cylinders: 885
      heads: 15
      track: 47476 B
      rate: 3 MB/s
      least_seek: 3 ms
      mean_seek: 16 ms
      most_seek: 30 ms
  sort_filters: false
  filter:
    size: 8 KiB
    count: 1
  fill_factor: 0.85
  large_partitions: false
  buffer_pages: auto
  double_buffering: false
  result_ends: disk
  result_memory: 64 MiB
workload:
  scale: 0.05
  seed: 1
  numbers: detected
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

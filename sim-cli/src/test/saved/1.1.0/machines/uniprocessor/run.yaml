# A dbmsim run. To repeat it: dbmsim run run.yaml
format: 2
machine_name: uniprocessor
workload_name: names
trace: "none"
signals: []
max_cycles: none
exact_csv: false
machine:
  architecture: grace
  clock: 20 MHz
  disks:
    count: 4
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
    bit_filter: false
    bit_arrays:
      count: 2
      size: 8 KiB
      access_time: 100 ns
  memory:
    type: ram
    modules: 1
    size: 128 MiB
    page: 32 B
    access_time: 400 ns
    rate: 10 MB/s
  processors:
    type: hash
    count: 1
    buckets_each: 1024
    rate: 9 MB/s
    table:
      memory: 1 MiB
      slots: 1
      rate: 3 MB/s
      hash_time: 350 ns
      probe_time: 1.4 us
      compare_time: 350 ns
  tuple_unit:
    bounded: true
    memory: 64 KiB
    scatter: true
  calculator:
    setup: 2 us
    rate: 3 MB/s
  rings:
    staging:
      channels: auto
      rate: 8 MB/s
      slot: 16 B
      hop: 2 cycles
    processing:
      channels: auto
      rate: 8 MB/s
      slot: 16 B
      hop: 2 cycles
  hashing:
    buckets: auto
    coder:
      type: mapping
      seed: 1
      first_bit: auto
      numbers: primes
      rom: none
      rom_words: 64
      rom_time: 2 cycles
      gate_delay: 9 ns
  control:
    plan_time: 20 us
    dispatch_time: 20 us
    drop_unpaired: false
    dealing: by-bucket
  flat_distribution: true
  bucket_tuning: false
  tune_to_sorter: true
  result_ends: memory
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

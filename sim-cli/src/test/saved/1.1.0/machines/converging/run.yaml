# A dbmsim run. To repeat it: dbmsim run run.yaml
format: 2
machine_name: converging
workload_name: names
trace: "none"
signals: []
max_cycles: none
exact_csv: false
machine:
  architecture: converging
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
    type: bubble
    modules: 4
    chips: 256
    lockstep: 4
    loops: 512
    loop_length: 2053
    field: 100 kHz
    detector: 98
    buffer_loops: true
    buffer_length: 16
    buffers: 4
  processors:
    type: sorter
    count: auto
    buckets_each: 8
    rate: 9 MB/s
    sorter:
      stages: 12
      rate: 3 MB/s
      memory: 8 MB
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
  bucket_tuning: true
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

# A dbmsim run. To repeat it: dbmsim run run.yaml
format: 1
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
      rotation: 3600 rpm
      cylinders: 885
      heads: 15
      track: 47476 B
      rate: 3 MB/s
      least_seek: 3 ms
      mean_seek: 16 ms
      most_seek: 30 ms
  memory:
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
    count: auto
    buckets_each: 8
    rate: 9 MB/s
    sorter:
      stages: 12
      rate: 3 MB/s
      memory: 8 MB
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
      rotations: [0, 10, 20, 30]
      divisor: auto
      digits: []
      encoded_bytes: 4
      fast_multiplier: false
      fast_divider: false
  control:
    plan_time: 20 us
    dispatch_time: 20 us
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

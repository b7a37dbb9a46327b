# A dbmsim run. To repeat it: dbmsim run run.yaml
format: 2
machine_name: himod
workload_name: names
trace: "none"
signals: []
max_cycles: none
exact_csv: false
machine:
  architecture: himod
  clock: 20 MHz
  host:
    screening: true
    wait: interrupt
    algorithm: hash
    self_join: false
    model: costed
    program: none
  bus:
    grant: 2 cycles
    burst: true
  memory:
    size: 2 GiB
    wait_states: 0
    ports: 1
  backend:
    type: hardware
    count: 1
    parallel_hashing: false
    levels: 5
    buckets: 256
    hashings: 1
    bit_array_filter: false
    dynamic_coders: false
    look_ahead: false
    queue_depth: 16
    integer_keys: binary
    conversion_time: 32 cycles
    microcode: none
    coder:
      type: mapping
      seed: 1
      first_bit: auto
      numbers: primes
      rom: none
      rom_words: 64
      rom_time: 2 cycles
      gate_delay: 9 ns
    associative:
      words: 0
      search_time: 100 ns
      write_time: 400 ns
  merge:
    processors: 0
  faults: []
  data_starts: memory
  result_ends: memory
  disks:
    count: 4
    buffer: 16 KiB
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

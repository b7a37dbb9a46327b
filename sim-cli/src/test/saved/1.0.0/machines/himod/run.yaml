# A dbmsim run. To repeat it: dbmsim run run.yaml
format: 1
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
    queue_depth: 16
    conversion_time: 2 cycles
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
      rotations: [0, 10, 20, 30]
      divisor: auto
      digits: []
      encoded_bytes: 4
      fast_multiplier: false
      fast_divider: false
  merge:
    processors: 0
  faults: []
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

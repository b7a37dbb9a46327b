# A dbmsim run. To repeat it: dbmsim run run.yaml
format: 2
machine_name: shin-storage
workload_name: names
trace: "none"
signals: []
max_cycles: none
exact_csv: false
machine:
  architecture: shin-storage
  clock: 20 MHz
  result_ends: memory
  host:
    model: executed
    program: none
  bus:
    grant: 2 cycles
    burst: true
  memory:
    size: 2 GiB
  channel:
    rate: 3 MB/s
  exchange:
    rate: 40 MB/s
  hafs:
    count: 4
    memory: 1 MiB
    subsets: 16
    splits: 5
    buffer: 16 KiB
    levels: 5
    buckets: 256
    integer_keys: binary
    conversion_time: 32 cycles
    bit_filter: false
    bit_filter_size: 8 KiB
    coder:
      type: mapping
      seed: 1
      first_bit: auto
      numbers: primes
      rom: none
      rom_words: 64
      rom_time: 2 cycles
      gate_delay: 9 ns
  disk:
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

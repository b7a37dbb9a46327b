# A dbmsim run. To repeat it: dbmsim run run.yaml
format: 1
machine_name: himod
workload_name: workload
trace: "0:300"
signals: ["bus.*", host.state, dbcp0.key]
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
  scale: 1
  seed: 1
  relations:
    stock:
      file: /moved/stock.csv
      encoding: auto
      separator: auto
      header: auto
      decimal_mark: auto
    sales:
      file: /moved/sales.tsv
      encoding: auto
      separator: auto
      header: auto
      decimal_mark: auto
  query:
    join:
      source: stock
      target:
        select:
          from: sales
          where: sold > 500
      on: item
inputs:
  - file: /moved/stock.csv
    sha256: 5ec1cf566bb94766e96c516228a9461693d97aabc1f9cada7b35ad5497fa9ff2
  - file: /moved/sales.tsv
    sha256: 774fcd090f73c661e9ded0182f50ac27eeb2e0c75cb148a4bccdb97429fe55ad

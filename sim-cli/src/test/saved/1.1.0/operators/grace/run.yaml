# A dbmsim run. To repeat it: dbmsim run run.yaml
format: 2
machine_name: grace
workload_name: workload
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
  flat_distribution: true
  bucket_tuning: true
  tune_to_sorter: true
  result_ends: memory
workload:
  scale: 1
  seed: 1
  numbers: detected
  relations:
    stock:
      file: /moved/stock.csv
      encoding: auto
      separator: auto
      header: auto
      decimal_mark: auto
      null_values: [NA]
      quote: auto
      escape: auto
      comment: "#"
      short_rows: refuse
      columns:
        price: decimal
        added: date
    sales:
      file: /moved/sales.csv
      encoding: auto
      separator: auto
      header: auto
      decimal_mark: auto
      null_values: []
      quote: auto
      escape: auto
      comment: auto
      short_rows: refuse
      columns:
        sold: int
  query:
    sort:
      from:
        union_all:
          - compute:
              from:
                left_join:
                  source: stock
                  target: sales
                  on: part
                  where: sold > 1
              columns:
                what: upper(name)
                worth: "price * sold"
          - compute:
              from:
                antijoin:
                  source: sales
                  target: stock
                  on: part
              columns:
                what: "'unknown'"
                worth: sold / 4
      by: [worth desc nulls last]
      limit: 6
inputs:
  - file: /moved/stock.csv
    sha256: 437b5cc3ca8b1f4894a7eb3551ad7cdf35d1abb70c6384bc53e086665e34d7a1
  - file: /moved/sales.csv
    sha256: 0d81635cfc1af51f2768da527bc00cdb349e33c0d43f7a71d87c6feccdc421e7

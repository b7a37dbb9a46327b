# A dbmsim run. To repeat it: dbmsim run run.yaml
format: 2
machine_name: conventional
workload_name: workload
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

# A dbmsim run. To repeat it: dbmsim run run.yaml
format: 2
machine_name: himod
workload_name: asked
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
    model: executed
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
  sql: "select year(added) as since, count(*) as parts, sum(price * sold) as worth from stock left join sales using (part) where name like '%t%' or exists (select * from sales other where other.sold < price) group by year(added) order by 1 desc"
  plan:
    digest: 2ac4e7f81a280efb9fc3c36b102f14e9d97d18b4aefe4f3ece4c2e553b5ab10f
    columns:
      sales:
        part: text
      stock:
        part: text
    query:
      sort:
        from:
          aggregate:
            from:
              compute:
                from:
                  select:
                    from:
                      left_join:
                        source:
                          compute:
                            from:
                              left_join:
                                source: stock
                                target:
                                  compute:
                                    from: sales
                                    columns:
                                      sold: sold
                                      part_2: part
                                on:
                                  part: part_2
                            columns:
                              name: name
                              price: price
                              added: added
                              sold: sold
                        target:
                          compute:
                            from:
                              compute:
                                from:
                                  left_join:
                                    source:
                                      project:
                                        from:
                                          left_join:
                                            source:
                                              compute:
                                                from: stock
                                                columns:
                                                  price: price
                                                  part: part
                                            target:
                                              compute:
                                                from: sales
                                                columns:
                                                  part_2: part
                                            on:
                                              part: part_2
                                        columns: [price]
                                    target:
                                      compute:
                                        from:
                                          aggregate:
                                            from:
                                              join:
                                                source:
                                                  project:
                                                    from:
                                                      left_join:
                                                        source:
                                                          compute:
                                                            from: stock
                                                            columns:
                                                              price: price
                                                              part: part
                                                        target:
                                                          compute:
                                                            from: sales
                                                            columns:
                                                              part_2: part
                                                        on:
                                                          part: part_2
                                                    columns: [price]
                                                target:
                                                  compute:
                                                    from: sales
                                                    columns:
                                                      sold: sold
                                                where: sold < price
                                            by: [price]
                                            compute:
                                              n: count
                                        columns:
                                          n: n
                                          price_2: price
                                    on:
                                      price: price_2
                                    nulls_match: true
                                columns:
                                  price: price
                                  value: case when n is not null then n else 0 end
                            columns:
                              value: value
                              price_2: price
                        on:
                          price: price_2
                        nulls_match: true
                    where: "name like '%t%' or coalesce(value, 0) > 0"
                columns:
                  since: year(added)
                  value: "price * sold"
            by: [since]
            compute:
              parts: count
              worth: sum(value)
        by: [since desc]
inputs:
  - file: /moved/stock.csv
    sha256: 437b5cc3ca8b1f4894a7eb3551ad7cdf35d1abb70c6384bc53e086665e34d7a1
  - file: /moved/sales.csv
    sha256: 0d81635cfc1af51f2768da527bc00cdb349e33c0d43f7a71d87c6feccdc421e7

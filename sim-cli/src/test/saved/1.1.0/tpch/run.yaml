# A dbmsim run. To repeat it: dbmsim run run.yaml
format: 2
machine_name: conventional
workload_name: tpch-q3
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
  scale: 0.05
  seed: 1
  numbers: detected
  relations:
    lineitem:
      generate: tpch
      table: lineitem
    orders:
      generate: tpch
      table: orders
    customer:
      generate: tpch
      table: customer
    part:
      generate: tpch
      table: part
    partsupp:
      generate: tpch
      table: partsupp
    supplier:
      generate: tpch
      table: supplier
    nation:
      generate: tpch
      table: nation
    region:
      generate: tpch
      table: region
  sql: "SELECT\n  l_orderkey,\n  sum(l_extendedprice * (1 - l_discount)) AS revenue,\n  o_orderdate,\n  o_shippriority\nFROM\n  customer,\n  orders,\n  lineitem\nWHERE\n  c_mktsegment = 'BUILDING'\n  AND c_custkey = o_custkey\n  AND l_orderkey = o_orderkey\n  AND o_orderdate < DATE '1995-03-15'\n  AND l_shipdate > DATE '1995-03-15'\nGROUP BY\n  l_orderkey,\n  o_orderdate,\n  o_shippriority\nORDER BY\n  revenue DESC,\n  o_orderdate\nLIMIT 10\n"
  plan:
    digest: e121a2fbdf1a3b3e47820dc755fc228344d28510dcc4eb733c7f843752130254
    columns: {}
    query:
      compute:
        from:
          sort:
            from:
              aggregate:
                from:
                  compute:
                    from:
                      join:
                        source:
                          compute:
                            from:
                              join:
                                source:
                                  compute:
                                    from:
                                      select:
                                        from: customer
                                        where: c_mktsegment = 'BUILDING'
                                    columns:
                                      c_custkey: c_custkey
                                target:
                                  compute:
                                    from:
                                      select:
                                        from: orders
                                        where: o_orderdate < '1995-03-15'
                                    columns:
                                      o_orderkey: o_orderkey
                                      o_orderdate: o_orderdate
                                      o_shippriority: o_shippriority
                                      o_custkey: o_custkey
                                on:
                                  c_custkey: o_custkey
                            columns:
                              o_orderdate: o_orderdate
                              o_shippriority: o_shippriority
                              o_orderkey: o_orderkey
                        target:
                          compute:
                            from:
                              select:
                                from: lineitem
                                where: l_shipdate > '1995-03-15'
                            columns:
                              l_orderkey: l_orderkey
                              l_extendedprice: l_extendedprice
                              l_discount: l_discount
                        on:
                          o_orderkey: l_orderkey
                    columns:
                      l_orderkey: l_orderkey
                      o_orderdate: o_orderdate
                      o_shippriority: o_shippriority
                      value: "l_extendedprice * (1 - l_discount)"
                by: [l_orderkey, o_orderdate, o_shippriority]
                compute:
                  revenue: sum(value)
            by: [revenue desc, o_orderdate]
            limit: 10
        columns:
          l_orderkey: l_orderkey
          revenue: revenue
          o_orderdate: o_orderdate
          o_shippriority: o_shippriority
inputs: []

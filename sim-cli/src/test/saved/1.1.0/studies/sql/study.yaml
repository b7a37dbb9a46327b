# A dbmsim study. To continue it: dbmsim compare study.yaml
format: 2
name: himod vs conventional on asked
description: ""
machines:
  - label: himod
    machine:
      architecture: himod
  - label: conventional
    machine:
      architecture: conventional
workloads:
  - label: asked
    workload:
      relations:
        stock:
          file: /moved/stock.csv
          comment: "#"
          null_values: [NA]
          columns:
            price: decimal
            added: date
        sales:
          file: /moved/sales.csv
          columns:
            sold: int
      sql: "select year(added) as since, count(*) as parts, sum(price * sold) as worth from stock left join sales using (part) where name like '%t%' or exists (select * from sales other where other.sold < price) group by year(added) order by 1 desc"
      plan:
        - digest: 2ac4e7f81a280efb9fc3c36b102f14e9d97d18b4aefe4f3ece4c2e553b5ab10f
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
vary: {}
baseline: himod
trace: none
max_cycles: none
exact_csv: false

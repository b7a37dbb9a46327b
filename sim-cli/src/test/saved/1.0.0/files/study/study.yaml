# A dbmsim study. To continue it: dbmsim compare study.yaml
name: himod on workload
description: ""
machines:
  - label: himod
    machine:
      architecture: himod
workloads:
  - label: workload
    workload:
      relations:
        stock:
          file: /moved/stock.csv
        sales:
          file: /moved/sales.tsv
      query:
        join:
          source: stock
          target:
            select:
              from: sales
              where: sold > 500
          on: item
vary: {}
baseline: himod
trace: none
max_cycles: none
exact_csv: false

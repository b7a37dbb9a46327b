# A dbmsim study. To continue it: dbmsim compare study.yaml
format: 2
name: himod on names
description: ""
machines:
  - label: himod
    machine:
      architecture: himod
workloads:
  - label: names
    workload:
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
set:
  scale: 0.05
vary:
  backend.buckets: [16, 64]
seeds: [1, 2]
baseline: himod
trace: none
max_cycles: none
exact_csv: false

# A dbmsim study. To continue it: dbmsim compare study.yaml
format: 2
name: conventional on names
description: ""
machines:
  - label: conventional
    machine:
      architecture: conventional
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
vary: {}
sensitivity: true
baseline: conventional
trace: none
max_cycles: none
exact_csv: false

# A dbmsim study. To continue it: dbmsim compare study.yaml
format: 2
name: conventional vs machine on names
description: ""
machines:
  - label: conventional
    machine:
      architecture: conventional
  - label: machine
    machine:
      architecture: grace
      processors:
        type: associative
        words: 256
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
baseline: conventional
trace: none
max_cycles: none
exact_csv: false
plugins:
  - name: associative.jar
    sha256: b12cf08031bf1180991017ccfbe6ab48dcb3aedae332a139708073db6028c636

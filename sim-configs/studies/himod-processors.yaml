# From one coprocessor to Shin's hash, filter and merge processors, a step at a time.
machines:
  - himod
  - himod-quad
  - {machine: himod-quad, label: with ports, set: {memory.ports: 4}}
  - {machine: himod-parallel, label: and parallel hashing, set: {merge.processors: 0}}
  - {machine: himod-parallel, label: and merge processors}
workloads: [sparse, names, wisconsin-abprime]

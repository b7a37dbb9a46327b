# HIMOD's speed against the number of back-ends, with one memory port and with several.
#
# The paper expects it to grow in proportion.
machines:
  - {machine: himod, label: one port}
  - {machine: himod, label: eight ports, set: {memory.ports: 8}}
  - {machine: himod-software, label: software}
workloads: [sparse, names]
vary:
  backend.count: [1, 2, 4, 7]

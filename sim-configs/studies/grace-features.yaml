# What each of GRACE's features is worth, by turning it off.
machines:
  - grace
  - {machine: grace, label: no buffer loops, set: {memory.buffer_loops: false}}
  - {machine: grace, label: no flat distribution, set: {flat_distribution: false}}
  - {machine: grace, label: no size tuning, set: {bucket_tuning: false}}
workloads: [wisconsin-abprime, skewed]
set: {scale: 10}

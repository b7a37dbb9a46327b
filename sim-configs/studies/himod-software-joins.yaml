# HIMOD against the joins that its host can run alone.
#
# The paper argues that its filter may beat the hash join, and leaves that unmeasured.
machines:
  - {machine: himod-host, label: hash join, set: {host.algorithm: hash}}
  - {machine: himod-host, label: nested loop, set: {host.algorithm: nested-loop}}
  - {machine: himod-host, label: sort-merge, set: {host.algorithm: sort-merge}}
  - {machine: himod-host, label: shin, set: {host.algorithm: shin, backend.hashings: 1}}
  - {machine: himod-host, label: shin x5, set: {host.algorithm: shin, backend.hashings: 5}}
  - himod
  - himod-cafs
workloads: [names, wisconsin-abprime]

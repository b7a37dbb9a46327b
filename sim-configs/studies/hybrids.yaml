# What each substituted part gains and costs, beside the machine that it changes.
#
# Read each row against the unchanged machine above it. In sparse few rows have a partner, in
# wisconsin-abprime a tenth of the wide target's, and in skewed all, with one key far the commonest.
# repeats is no join but a distinct, and the only one on which a self-join differs.
machines:
  - conventional
  - {machine: conventional, label: "conventional, 4 disks", set: {disk.count: 4}}
  - {machine: conventional, label: "conventional, 68030", set: {costs.preset: mc68030}}
  - machine: conventional
    label: conventional, result in memory
    set: {result_ends: memory, result_memory: 2 MiB}
  - {machine: conventional, label: "conventional, 3 pages", set: {workspace.pages: 3}}
  - machine: conventional
    label: conventional, 3 pages, large partitions
    set: {workspace.pages: 3, large_partitions: true}
  - {machine: conventional, label: "conventional, sort-merge", set: {algorithm: sort-merge}}
  - machine: conventional
    label: conventional, sort-merge with filters
    set: {algorithm: sort-merge, sort_filters: true}

  - himod
  - {machine: himod, label: "himod, look-ahead", set: {backend.look_ahead: true}}
  - {machine: himod, label: "himod, associative memory", set: {backend.associative.words: 256}}
  - {machine: himod, label: "himod, self-join", set: {host.self_join: true}}
  - {machine: himod, label: "himod, data on disk", set: {data_starts: disk}}
  - {machine: himod, label: "himod, result on disk", set: {result_ends: disk}}
  - machine: himod
    label: himod, disk to disk in 1 MiB
    set: {data_starts: disk, result_ends: disk, memory.size: 1 MiB}
  - himod-cafs
  - {machine: himod-cafs, label: "himod-cafs, dynamic coders", set: {backend.dynamic_coders: true}}

  - shin-storage
  - {machine: shin-storage, label: "shin-storage, bit arrays", set: {hafs.bit_filter: true}}
  - {machine: shin-storage, label: "shin-storage, result on disk", set: {result_ends: disk}}

  - grace
  - {machine: grace, label: "grace, RAM banks", set: {memory.type: ram}}
  - {machine: grace, label: "grace, bit filter", set: {disks.bit_filter: true}}
  - {machine: grace, label: "grace, result on disk", set: {result_ends: disk}}
  - {machine: grace, label: "grace, Eagle disks", set: {disks.geometry.preset: fujitsu-eagle}}
  - {machine: grace, label: "grace, hash processors", set: {processors.type: hash}}
  - {machine: grace, label: "grace, 4 sorters", set: {processors.count: 4}}
  - machine: grace
    label: grace, 4 hash processors
    set: {processors.type: hash, processors.count: 4}
  - uniprocessor
workloads: [sparse, wisconsin-abprime, skewed, repeats]

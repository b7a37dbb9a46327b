# Five machines from disk to disk, with equal disks and 4.18 MB of memory for tuples.
#
# Each has one IBM 3380 or four, and any bit filter that it can have. The data fits in memory at
# scale 1, and not at 2.3. What cannot be equal: GRACE has many processors, and a HAF has a
# processor and a second disk, for its work files. The conventional machine is timed as the MC68030
# that the others execute, but pays nothing for driving its disks.
machines:
  - machine: conventional
    label: conventional, 1 disk
    set:
      disk.model: geometry
      disk.count: 1
      costs.preset: mc68030
      double_buffering: true
      workspace.page_size: 47476 B
      workspace.pages: 84
  - machine: himod-host
    label: host alone, 1 disk
    set:
      data_starts: disk
      result_ends: disk
      disks.count: 1
      disks.buffer: 47476 B
      memory.size: 4130412 B
  - machine: himod-cafs
    label: himod, 1 disk
    set:
      data_starts: disk
      result_ends: disk
      disks.count: 1
      disks.buffer: 47476 B
      memory.size: 4130412 B
  - machine: shin-storage
    label: shin-storage, 1 disk
    set:
      result_ends: disk
      memory.size: 2304 KiB
      hafs.count: 1
      hafs.subsets: 4
      hafs.bit_filter: true
      hafs.memory: 1621984 B
  - machine: grace
    label: grace, 1 disk
    set:
      result_ends: disk
      disks.count: 1
      disks.bit_filter: true
      memory.type: ram
      memory.size: 881440 B
      processors.sorter.memory: 64 KiB
      tuple_unit.memory: 4 KiB
  - machine: conventional
    label: conventional, 4 disks
    set:
      disk.model: geometry
      disk.count: 4
      costs.preset: mc68030
      double_buffering: true
      workspace.page_size: 47476 B
      workspace.pages: 72
  - machine: himod-host
    label: host alone, 4 disks
    set:
      data_starts: disk
      result_ends: disk
      disks.count: 4
      disks.buffer: 47476 B
      memory.size: 3987984 B
  - machine: himod-cafs
    label: himod, 4 disks
    set:
      data_starts: disk
      result_ends: disk
      disks.count: 4
      disks.buffer: 47476 B
      memory.size: 3987984 B
  - machine: shin-storage
    label: shin-storage, 4 disks
    set:
      result_ends: disk
      memory.size: 2304 KiB
      channel.rate: 12 MB/s
      hafs.count: 4
      hafs.subsets: 4
      hafs.bit_filter: true
      hafs.memory: 258040 B
  - machine: grace
    label: grace, 4 disks
    set:
      result_ends: disk
      disks.count: 4
      disks.bit_filter: true
      memory.type: ram
      memory.size: 810240 B
      processors.sorter.memory: 64 KiB
      tuple_unit.memory: 4 KiB
workloads: [wisconsin-abprime]
vary:
  scale: [1, 2.3]

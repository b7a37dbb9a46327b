# Figure 4 of Kitsuregawa et al. (1983): two banks and four processors, small enough to read.
extends: grace
disks: {count: 2}
memory: {modules: 2, chips: 16, lockstep: 16, loop_length: 211, field: 2 MHz, detector: 8}
processors: {count: 4, buckets_each: 2, sorter: {stages: 3}}
tune_to_sorter: false # Equal buckets, as in the figure.

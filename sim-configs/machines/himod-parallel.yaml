# HIMOD with the hash, filter and merge processors of Shin, 1996.
#
# Two of the four coprocessors hash the source and the target at the same time. Then all four
# filter, and three more MC68030s merge beside the host.
extends: himod-quad
backend:
  parallel_hashing: true
merge:
  processors: 3
memory:
  ports: 4

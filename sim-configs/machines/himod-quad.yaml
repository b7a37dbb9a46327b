# HIMOD with four coprocessors, which share out the first-level buckets.
#
# They contend for one bus. Try --set memory.ports=5, or another backend.count up to 7.
extends: himod
backend:
  count: 4

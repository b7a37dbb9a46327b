# One processor with a disk cache (Kitsuregawa et al., 1983, section 3.1).
#
# The operands are hashed on their way into the cache, and the processor takes one bucket after
# another. Its table has one slot, so it compares a tuple with every key of its bucket.
# Try --set hashing.buckets=16 to see what the hashing saves.
extends: grace
memory:
  type: ram
  modules: 1
  size: 128 MiB # as much as GRACE's four banks
processors:
  type: hash
  count: 1
  buckets_each: 1024
  table:
    memory: 1 MiB
    slots: 1
bucket_tuning: false # Merging buckets would only add comparisons.

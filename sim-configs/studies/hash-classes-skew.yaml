# Kitsuregawa's four classes of machine against the skew of the keys.
#
# The 8 banks have 4,096 pages each, so the 20,000 operand tuples fill 61% of them.
machines: [cellular, intra-bucket, converging, grace]
workloads: [skewed]
set: {memory.modules: 8, memory.loop_length: 64}
vary:
  relations.skewed.exponent: [0, 1, 1.5, 2]

# Kitsuregawa's four classes of machine against the size of a join, on 4 banks and on 16.
machines: [cellular, intra-bucket, converging, grace]
workloads: [wisconsin-abprime]
vary:
  scale: [1, 2, 4]
  memory.modules: [4, 16]

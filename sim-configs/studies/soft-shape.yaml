# How many levels and buckets HIMOD's filter needs.
machines: [himod]
workloads: [names, wisconsin-abprime]
vary:
  backend.levels: [1, 2, 3, 5]
  backend.buckets: [16, 64, 256, 1024, 4096]

# GRACE's time against its banks and the size of the join.
#
# The paper's law is O((N+M)/K). There are always two processors for each bank, and four disks.
machines: [grace]
workloads: [wisconsin-abprime]
vary:
  memory.modules: [1, 2, 4, 8]
  scale: [2.5, 5, 10]

# The 22 queries of TPC-H on the machines of like-for-like that have four disks.
#
# These are no official TPC results. Shin's storage level is left out: its host has too little
# memory for Q1, Q9 and Q10.
machines:
  - {study: like-for-like, label: "conventional, 4 disks"}
  - {study: like-for-like, label: "host alone, 4 disks"}
  - {study: like-for-like, label: "himod, 4 disks"}
  - {study: like-for-like, label: "grace, 4 disks"}
workloads: [
  tpch-q1, tpch-q2, tpch-q3, tpch-q4, tpch-q5, tpch-q6, tpch-q7, tpch-q8, tpch-q9, tpch-q10, tpch-q11,
  tpch-q12, tpch-q13, tpch-q14, tpch-q15, tpch-q16, tpch-q17, tpch-q18, tpch-q19, tpch-q20, tpch-q21, tpch-q22]

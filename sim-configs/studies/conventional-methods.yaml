# Bratbergsengen's four join methods against the size of the workspace.
#
# The operands are 6.4 MB, and a page is 4 KiB.
machines:
  - {machine: conventional, label: partition hash, set: {algorithm: partition-hash}}
  - {machine: conventional, label: with filters, set: {algorithm: partition-hash-filter}}
  - {machine: conventional, label: sort-merge, set: {algorithm: sort-merge}}
  - {machine: conventional, label: nested loop, set: {algorithm: nested-loop}}
workloads: [bratbergsengen-even, bratbergsengen-uneven]
vary:
  workspace.pages: [8, 16, 64, 256, 1024]

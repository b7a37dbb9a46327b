# What each substituted part gains and costs, beside the machine that it changes.
#
# Read each row against the unchanged machine above it. In sparse few rows have a partner, in
# wisconsin-abprime a tenth of the wide target's, and in skewed all, with one key far the commonest.
machines:
  - conventional

  - himod

  - shin-storage

  - grace
workloads: [sparse, wisconsin-abprime, skewed]

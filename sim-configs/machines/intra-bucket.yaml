# Cells with hash tags, which all work on one bucket at a time (Kitsuregawa et al., 1983).
#
# A bucket's tuples are broadcast, and each cell compares them with its own sub-bucket.
architecture: intra-bucket

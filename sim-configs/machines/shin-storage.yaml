# Shin's algorithm at the disks: hash-and-filter processors send the host only wanted tuples.
#
# The defaults are four HAFs with 1 MiB of local memory each (Shin, 1996, section 5, gives no sizes).
# `dbmsim describe shin-storage` lists every parameter. Try --set hafs.memory=256KiB.
architecture: shin-storage

# A conventional computer: one processor, a workspace and a disk (Bratbergsengen, 1984).
#
# The defaults are the paper's: a VAX 11/750 with 16 pages of 4 KiB, and 17 ms for a page.
# `dbmsim describe conventional` lists every parameter. Try --set algorithm=auto.
architecture: conventional

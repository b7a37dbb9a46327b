# GRACE: ring buses, bubble-memory banks and pipeline sorters (Kitsuregawa et al., 1983).
#
# The defaults are the paper's pipeline: K banks as fast as a sorter, and 2K processors.
# `dbmsim describe grace` lists every parameter. Try --set memory.modules=8.
architecture: grace

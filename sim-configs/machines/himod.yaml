# HIMOD: a 20 MHz MC68030 host with a join coprocessor (Shin and Meltzer).
#
# The defaults are the paper's machine: five levels of 256 buckets with mapping hash coders.
# `dbmsim describe himod` lists every parameter. To change some, write a file of your own:
#
#   extends: himod
#   backend: {levels: 3, buckets: 1024}
architecture: himod

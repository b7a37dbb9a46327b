# HIMOD's earlier design, which also sieves target tuples through CAFS bit arrays.
#
# This is the machine behind the paper's Table 1.
extends: himod
backend:
  bit_array_filter: true

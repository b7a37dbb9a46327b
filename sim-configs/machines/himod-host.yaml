# HIMOD's host alone, joining in software.
#
# Choose with --set host.algorithm=nested-loop, sort-merge, hash or shin.
extends: himod
backend:
  type: none

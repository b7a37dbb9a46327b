# HIMOD with a second MC68030 as its back-end, running SOFT as a program.
#
# Try --set backend.hashings=5 for five hashings at each reading, or --set backend.count=4.
extends: himod
backend:
  type: software

# GRACE with the pilot memory module of 16 chips, whose 0.2 MB/s starves the 3 MB/s sorters.
extends: grace
memory:
  chips: 16

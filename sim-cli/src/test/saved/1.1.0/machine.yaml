# GRACE with associative arrays in place of its sorters. It needs --plugin associative.jar.
extends: grace
processors:
  type: associative
  words: 256

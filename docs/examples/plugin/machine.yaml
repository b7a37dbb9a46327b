# GRACE with associative arrays in place of its sorters. It needs --plugin target/associative.jar.
extends: grace
processors:
  type: associative
  words: 256

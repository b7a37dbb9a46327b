# What a run or study saved in format 1, by release 1.0.0, gets for the keys that it lacks.
# Each value behaves as that release did, so the saved cycles come out again.

# By architecture, with dotted keys.
machines:
  conventional:
    costs.accumulate: 0 ms
    disk.byte_time: 0 us
  himod:
    backend.integer_keys: digits
    backend.conversion_time: 2 cycles
    host.model: costed
  shin-storage:
    hafs.integer_keys: digits
    hafs.conversion_time: 2 cycles
    host.model: costed
  grace:
    tuple_unit.bounded: false
    tuple_unit.scatter: false
    tune_to_sorter: false
    control.drop_unpaired: true
    control.dealing: as-banks
  converging:
    tuple_unit.bounded: false
    tuple_unit.scatter: false
    bucket_tuning: false
    control.drop_unpaired: true
    control.dealing: as-banks
  intra-bucket:
    control.drop_unpaired: true
    control.dealing: as-banks
  cellular:
    control.drop_unpaired: true
    control.dealing: as-banks

# States that have been split off, each with the state under which an old run's checkpoints count it.
split_states:
  handover: idle

# For every workload.
workloads:
  numbers: declared

# For every relation that is read from a file.
file_relations:
  quote: '"'
  escape: double
  comment: none
  short_rows: refuse

package dbmsim.devices.dbcp;

/** What a START command asks for: where the microprogram begins, and its operands. */
record Job(int entry, int source, int target, int tables, int tuples) {}

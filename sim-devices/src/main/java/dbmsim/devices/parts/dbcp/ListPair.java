package dbmsim.devices.parts.dbcp;

/** The heads of a source list and a target list that belong together. */
public record ListPair(int source, int target) {}

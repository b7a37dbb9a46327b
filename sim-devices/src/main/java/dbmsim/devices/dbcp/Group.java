package dbmsim.devices.dbcp;

/** The heads of a source list and a target list that belong together. */
public record Group(int source, int target) {}

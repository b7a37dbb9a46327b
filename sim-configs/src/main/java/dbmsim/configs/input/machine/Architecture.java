package dbmsim.configs.input.machine;

import dbmsim.core.machine.Design;

/** A kind of machine: the name that {@code architecture:} takes, and its top parameter record. */
public record Architecture(String name, String description, Class<? extends Design> design) {}

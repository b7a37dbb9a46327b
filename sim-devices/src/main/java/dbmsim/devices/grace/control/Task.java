package dbmsim.devices.grace.control;

import dbmsim.devices.grace.manipulation.Manipulation;
import dbmsim.devices.parts.bubble.Tuple;
import java.util.List;

/**
 * Tuples in the banks for one processor to gather, and what to do with them.
 *
 * @param sorted whether the program needs them in order of key
 * @param erases whether this is their last reading
 * @param last false when a later task continues this one's program, on the same processor
 */
public record Task(
    Operator operator,
    List<Tuple> tuples,
    Manipulation program,
    boolean sorted,
    boolean erases,
    boolean last) {}

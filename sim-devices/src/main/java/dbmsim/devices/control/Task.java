package dbmsim.devices.control;

import dbmsim.devices.bubble.Tuple;
import dbmsim.devices.manipulation.Manipulation;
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

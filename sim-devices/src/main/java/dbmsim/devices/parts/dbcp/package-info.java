/**
 * The database coprocessor, or DBCP (Shin and Meltzer, HIMOD, section IV.C): a chip that divides
 * two linked lists of tuples into groups by hashing their keys.
 *
 * <p>Read {@link Coprocessor} first; a {@link Chip} gives its sizes. A processor writes {@link
 * Commands} to the {@link BusInterfaceUnit}, which starts the microprogram on a {@link Job}. The
 * microprogram walks the lists in memory with the registers of the {@link DataPath}, sends each key
 * through the filter unit, and links the tuple into the bucket whose head {@link
 * TransmittalAndRetrieval} finds. Records never move. Each finished group waits in the bus
 * interface unit, as a {@link ListPair}, until the processor fetches it.
 */
@NullMarked
package dbmsim.devices.parts.dbcp;

import org.jspecify.annotations.NullMarked;

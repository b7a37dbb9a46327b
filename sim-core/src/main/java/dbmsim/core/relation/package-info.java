/**
 * Relations as the machines store them: records of a fixed length, as bytes.
 *
 * <p>Read {@link Column} first, which says how a value lies in a record. A {@link Schema} is
 * columns end to end, and a {@link Relation} is the records of one schema. CSV files and generators
 * fill relations, and a machine gives its result as one. In between, a record is no object: it
 * travels as an array and the index at which it starts, as in {@link RecordSink}.
 */
@NullMarked
package dbmsim.core.relation;

import org.jspecify.annotations.NullMarked;

/**
 * The control module of a machine with memory banks: it stages operands and plans their buckets.
 */
@NullMarked
package dbmsim.devices.grace.control;

import org.jspecify.annotations.NullMarked;

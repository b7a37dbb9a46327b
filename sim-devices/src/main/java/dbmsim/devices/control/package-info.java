/**
 * The control module of a machine with memory banks: it stages operands and plans their buckets.
 */
@NullMarked
package dbmsim.devices.control;

import org.jspecify.annotations.NullMarked;

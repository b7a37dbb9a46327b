/** The tuple manipulation unit, which applies an operator to a stream of tuples. */
@NullMarked
package dbmsim.devices.grace.manipulation;

import org.jspecify.annotations.NullMarked;

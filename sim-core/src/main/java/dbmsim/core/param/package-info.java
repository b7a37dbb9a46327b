/**
 * How a device declares its parameters.
 *
 * <p>Read {@link Param} first. A device's parameters are a record, each of whose components carries
 * its default, range, meaning and source in that annotation, or is a nested {@link Section}. The
 * loader fills the record from a machine file, and help, the JSON Schema and the reference pages
 * are made from the same annotations. Values that cannot work together are refused with a {@link
 * ParameterException}.
 */
@NullMarked
package dbmsim.core.param;

import org.jspecify.annotations.NullMarked;

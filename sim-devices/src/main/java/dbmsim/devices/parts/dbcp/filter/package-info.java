/** The filter unit of HIMOD's coprocessor (Shin and Meltzer, HIMOD, section IV.C.3). */
@NullMarked
package dbmsim.devices.parts.dbcp.filter;

import org.jspecify.annotations.NullMarked;

/**
 * The bit filter, which drops most tuples without a partner before anything is spent on them. Its
 * one class is {@link dbmsim.devices.parts.bitfilter.BitFilter}: the keys of one operand are added,
 * and those of the other are tested. The machine that owns it supplies the hashes and their time.
 *
 * <p>HIMOD's SATs are other hardware, and lie in {@code dbcp.filter}. They have a bit for each
 * bucket and operand, which says that the bucket's list is valid, and are scanned for the wanted
 * buckets. HIMOD's bit-array filter has no bits of its own, but reads those of the SATs.
 */
@NullMarked
package dbmsim.devices.parts.bitfilter;

import org.jspecify.annotations.NullMarked;

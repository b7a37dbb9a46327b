/**
 * GRACE, and the other classes of machine with memory banks in "Application of Hash to Data Base
 * Machine and Its Architecture" (Kitsuregawa et al., 1983). Read {@link GraceDesign} first. Section
 * and figure numbers in these packages are that paper's.
 *
 * <p>Disk modules filter and hash the stored relations, and send the tuples over the staging ring
 * into the banks. Processing modules gather one bucket each over the processing ring, sort it and
 * apply the operator. Their results go back to the banks, already hashed for the next operator.
 *
 * <table>
 * <caption>Where each block of the paper's figures lives</caption>
 * <tr><th>Block<th>Folder
 * <tr><td>Control module (Figure 5)<td>{@code control}
 * <tr><td>Disk module and its filter processor<td>{@code staging}, on {@code parts/disk}
 * <tr><td>Hashing units<td>{@code staging} (Outlet), on {@code parts/hash}
 * <tr><td>Staging ring and processing ring<td>{@code parts/ring}
 * <tr><td>Memory module and its bubble chips (Figure 3)<td>{@code parts/bank}, on {@code
 *     parts/bubble}
 * <tr><td>Processing module; bucket pipeline (Figure 4)<td>{@code processing}
 * <tr><td>Sorter<td>{@code parts/sorter}
 * <tr><td>Tuple manipulation unit<td>{@code manipulation}
 * <tr><td>Bucket converging machine (Figure 2 (b))<td>here, {@link ConvergingDesign}
 * <tr><td>Cells and their control unit (Figure 2 (d))<td>{@code cellular}
 * </table>
 */
@NullMarked
package dbmsim.devices.grace;

import org.jspecify.annotations.NullMarked;

/**
 * Staging, which brings tuples into the memory banks, tagged with their buckets (Kitsuregawa et
 * al., 1983, sections 4.2 and 5). Read {@link Outlet} first.
 *
 * <p>A record comes from a disk module, or as a result from a processor. Its {@link Route} applies
 * the selections and removes columns. The module's {@link Outlet} hashes it, and asks the route's
 * {@link Intake} whether it is wanted. {@link Banks} chooses a bank, the ring carries it there, and
 * its {@link Bucket} in the {@link HashedRelation} records it.
 *
 * <p>The paper's banks are always large enough. Here the intake decides what happens when they are
 * full: a {@link Pass} leaves buckets for a later scan, a {@link Portion} stops the scan, and
 * {@link Intake.Results} go to a work file on disk.
 */
@NullMarked
package dbmsim.devices.grace.staging;

import org.jspecify.annotations.NullMarked;

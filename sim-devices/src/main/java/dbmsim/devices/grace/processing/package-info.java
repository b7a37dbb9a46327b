/**
 * GRACE's processing modules (Kitsuregawa et al., 1983, sections 4.1 and 4.2). Read {@link
 * BucketPipeline} first.
 *
 * <p>It gives each bucket to a free {@link ProcessingModule}. The bucket's tuples come from one
 * bank after another over the processing ring, and go through the module's {@link Grouper}, its
 * tuple manipulation unit and its hashing unit, which sends the results back to the banks.
 *
 * <p>A {@link BucketProcessor} says which grouper that is: the paper's sorter, a hash table, or a
 * plug-in's.
 *
 * <p>The paper leaves two things open. Here the sorter is told a bucket's size beforehand, and
 * treats all records as being as long as the longer operand's.
 */
@NullMarked
package dbmsim.devices.grace.processing;

import org.jspecify.annotations.NullMarked;

/**
 * The three ways in which Bratbergsengen, 1984, brings together records with equal keys: nested
 * loop, sort-merge and partition hash.
 *
 * <p>Read {@link NestedLoopJoin} first. It is the simplest, and {@link PartitionHash} only splits
 * the operands until it can take each part in one pass. {@link SortMerge} is a {@link Sort} of each
 * operand and then one pass over both. {@link OrderBy} uses that sort alone.
 *
 * <p>Each method takes its operands as {@link OperandFiles}, reads them with a {@link Scan}, keeps
 * what does not fit the workspace in work files, and gives its results to the operator's sink. What
 * differs between a join and the other operators, the folds, is in {@link JoinOperation} and {@link
 * FoldOperation}. As in the paper, A is the smaller operand of a join and B the larger.
 */
@NullMarked
package dbmsim.devices.conventional.methods;

import org.jspecify.annotations.NullMarked;

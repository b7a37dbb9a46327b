/**
 * Shin and Meltzer's survey of hash coders, on generated keys or the user's own.
 *
 * <p>Start at {@code Ranking}. Each {@code Candidate} coder hashes each {@code KeySet}, a {@code
 * Score} says how evenly the keys fell into buckets, and the ranking orders the coders by that.
 */
@NullMarked
package dbmsim.configs.papers.survey;

import org.jspecify.annotations.NullMarked;

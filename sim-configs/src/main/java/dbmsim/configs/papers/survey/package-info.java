/** Shin and Meltzer's survey of hash coders, on generated keys or the user's own. */
@NullMarked
package dbmsim.configs.papers.survey;

import org.jspecify.annotations.NullMarked;

/**
 * Keeps a saved run open, to answer questions about any of its cycles in any order.
 *
 * <p>Start at {@code LiveRun}. A simulation cannot go back, so what a {@code PausedReplay} passes
 * near the cursor is recorded as {@code Stretch}es, which a {@code StretchCache} keeps and a {@code
 * Player} turns into a trace again. {@code Recording} decides what to replay, and {@code Search}
 * finds where a step or a condition leads. Each request is a {@code Job} that can be cancelled.
 */
@NullMarked
package dbmsim.configs.inspect.live;

import org.jspecify.annotations.NullMarked;

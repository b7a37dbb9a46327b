/**
 * Following the tuples with one key through a saved run. Read {@link Journey} first.
 *
 * <p>The run is replayed with a {@link Follower} as its witness. That knows the plan, and so which
 * records have the key in each {@link Operand}. All else comes from the devices, which tell each
 * tuple's {@link Diary} what they do with it. A tuple that is merely never used again gets its last
 * step from {@link Fates}.
 */
@NullMarked
package dbmsim.configs.inspect.follow;

import org.jspecify.annotations.NullMarked;

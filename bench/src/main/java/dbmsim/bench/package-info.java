/** Benchmarks. They print measurements; none of them passes or fails on speed. */
@NullMarked
package dbmsim.bench;

import org.jspecify.annotations.NullMarked;

/** Workloads: relations from files or generators, and a query over them. */
@NullMarked
package dbmsim.configs.input.workload;

import org.jspecify.annotations.NullMarked;

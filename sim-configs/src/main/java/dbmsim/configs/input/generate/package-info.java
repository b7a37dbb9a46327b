/**
 * Made-up relations, the same on every computer for the same seed.
 *
 * <p>Start at {@code Generator}. Each kind ({@code Uniform}, {@code Zipf}, {@code Wisconsin},
 * {@code Names}, {@code Tpch}) is a parameter record that a workload's YAML fills. Given a {@code
 * Generation}, which carries the workload's scale and the source of random numbers, it makes the
 * relation.
 */
@NullMarked
package dbmsim.configs.input.generate;

import org.jspecify.annotations.NullMarked;

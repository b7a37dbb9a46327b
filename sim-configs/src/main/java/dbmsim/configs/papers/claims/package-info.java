/**
 * The papers' claims, simulated. What the papers say is in {@code claims.yaml}; the classes here
 * measure.
 */
@NullMarked
package dbmsim.configs.papers.claims;

import org.jspecify.annotations.NullMarked;

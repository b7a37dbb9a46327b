package dbmsim.core.query;

import dbmsim.core.relation.Spelling;

/**
 * What is known of a text column in which every cell is a number or NULL.
 *
 * @param width the most characters that a value has as plain digits, which for 1e9 is 10
 */
public record TextNumbers(Spelling spelling, int width) {}

package dbmsim.core.query;

/** A column to order by: numbers by their value, and text by Unicode code point. */
public record SortKey(int column, boolean descending, boolean nullsFirst) {}

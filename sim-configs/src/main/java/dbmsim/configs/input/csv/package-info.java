/** Reads CSV files as people save them, and writes them as RFC 4180 says. */
@NullMarked
package dbmsim.configs.input.csv;

import org.jspecify.annotations.NullMarked;

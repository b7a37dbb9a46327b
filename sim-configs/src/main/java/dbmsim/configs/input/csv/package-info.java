/**
 * Reads CSV files as people save them, and writes them as RFC 4180 says.
 *
 * <p>Start at {@code CsvFile}. {@code CsvText} decompresses and decodes the bytes. What {@code
 * CsvOptions} leaves open is worked out from the file: the separator and the first row by {@code
 * Layout}, and quotes, escapes and comments by {@code DialectSearch}. {@code CsvRows} splits the
 * text into cells, and {@code CsvTable} packs them into a relation's fixed-width records. {@code
 * HeaderDoubts} and {@code RowDoubts} warn where a guess may be wrong. {@code CsvWriter} goes the
 * other way.
 */
@NullMarked
package dbmsim.configs.input.csv;

import org.jspecify.annotations.NullMarked;

/**
 * YAML that remembers where each value was written, so that an error can name the line, and its
 * binding to parameter records.
 *
 * <p>Start at {@code Node}, then {@code Binder}. {@code Documents} finds a bundled document or a
 * file, and {@code Yaml} reads it into nodes. {@code Overlay} lays the document over the one that
 * it extends, and each {@code Setting} over that. {@code Binder} then fills a record, guided by
 * each component's {@code Declaration}. {@code Applicability} says which of the given keys cannot
 * matter. To save, {@code Binder} turns the record back into nodes and {@code Printer} writes them.
 */
@NullMarked
package dbmsim.configs.input.yaml;

import org.jspecify.annotations.NullMarked;

/**
 * Everything that turns a user's files into something to run.
 *
 * <p>Start with {@code machine}, which makes a design from a machine file, and {@code workload},
 * which makes a query from a workload file. Both read through {@code yaml}, which remembers where
 * each value was written so that an error can point there. A workload's relations come from {@code
 * csv} or {@code generate}, its expressions are parsed by {@code condition}, and its SQL is planned
 * by {@code sql}. Beneath them {@code io} opens files, and beside them {@code schema} lists what
 * the files may contain.
 */
package dbmsim.configs.input;

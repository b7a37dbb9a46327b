/**
 * The one condition language, of a selection's {@code where} and of {@code trace show --when}.
 *
 * <p>Start at {@link dbmsim.configs.input.condition.ConditionParser}, which has the grammar. {@code
 * Tokenizer} splits the text, and the parser builds an {@code Expression} of the tokens. That tree
 * is only syntax. {@code WhereBinder} looks its names up among a relation's columns, and {@code
 * Trigger} among a machine's signals.
 */
@NullMarked
package dbmsim.configs.input.condition;

import org.jspecify.annotations.NullMarked;

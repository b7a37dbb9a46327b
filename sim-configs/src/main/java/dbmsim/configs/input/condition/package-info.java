/**
 * The one condition language, of a query's conditions and computed columns, and of {@code trace
 * show --when}.
 *
 * <p>Start at {@link dbmsim.configs.input.condition.ConditionParser}, which has the grammar. {@code
 * Tokenizer} splits the text, and the parser, with {@code ValueParser} for values, builds a {@code
 * Syntax} of the tokens. That tree is only syntax. {@code ExpressionBinder} looks its names up
 * among a relation's columns, and {@code Trigger} among a machine's signals.
 */
@NullMarked
package dbmsim.configs.input.condition;

import org.jspecify.annotations.NullMarked;

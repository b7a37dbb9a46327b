/**
 * The simulator held against the papers that it models.
 *
 * <p>Start with {@code claims}: it reads what the papers state from {@code claims.yaml}, measures
 * each statement, and sets the two side by side for {@code dbmsim reproduce}. {@code survey}
 * repeats Shin and Meltzer's ranking of hash coders, which needs keys and no machine.
 */
package dbmsim.configs.papers;

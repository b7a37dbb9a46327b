/**
 * The server behind {@code dbmsim view}. {@code ViewServer} decides who may ask, and {@code Api}
 * puts their questions to a {@code LiveRun}.
 */
@NullMarked
package dbmsim.cli.view;

import org.jspecify.annotations.NullMarked;

/**
 * Code that is not dbmsim's own: loading it, recording it, and naming it when it fails.
 *
 * <p>Start at {@code Plugins}, which adds the types of jars to a {@code Catalog}. Only paths that
 * the user gave directly ever reach it. A saved run holds a {@code PluginJar}, a name and a
 * checksum, from which nothing can be loaded.
 */
@NullMarked
package dbmsim.configs.input.plugin;

import org.jspecify.annotations.NullMarked;

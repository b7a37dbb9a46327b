/** One run: what it is, carrying it out, and the folder of files that it leaves. */
@NullMarked
package dbmsim.configs.run;

import org.jspecify.annotations.NullMarked;

/** The command line. {@link dev.graunt.app.Main} lists the commands; each lives in the package of its subject. */
@NullMarked
package dev.graunt.app;

import org.jspecify.annotations.NullMarked;

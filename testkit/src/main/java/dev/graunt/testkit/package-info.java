/** Finds the files and programs that tests need. Start with {@link dev.graunt.testkit.Prerequisites}. */
@NullMarked
package dev.graunt.testkit;

import org.jspecify.annotations.NullMarked;

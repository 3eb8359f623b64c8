/** {@code graunt read}: shows what the other commands would take from some files. */
@NullMarked
package dev.graunt.app.read;

import org.jspecify.annotations.NullMarked;

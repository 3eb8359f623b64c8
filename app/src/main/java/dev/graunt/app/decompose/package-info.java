/** The commands that split past improvement into parts and test the split: {@code decompose} and {@code robustness}. */
@NullMarked
package dev.graunt.app.decompose;

import org.jspecify.annotations.NullMarked;

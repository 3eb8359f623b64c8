/** The commands that fit models to files: {@code fit} and {@code compare}. */
@NullMarked
package dev.graunt.app.fit;

import org.jspecify.annotations.NullMarked;

/** The commands that score scales against what happened, and that derive the engine's built-in figures. */
@NullMarked
package dev.graunt.app.score;

import org.jspecify.annotations.NullMarked;

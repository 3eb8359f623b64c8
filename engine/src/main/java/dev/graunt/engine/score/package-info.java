/**
 * Scores scales against what happened. A {@link dev.graunt.engine.score.Trial} is one scale with its later years, a
 * {@link dev.graunt.engine.score.ScaleScore} sums up trials, and a {@link dev.graunt.engine.score.League} makes them for many
 * methods, populations and origins.
 */
@Internal
@NullMarked
package dev.graunt.engine.score;

import dev.graunt.engine.Internal;
import org.jspecify.annotations.NullMarked;

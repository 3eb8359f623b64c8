/** Tells a year of shock from the trend, for a series' own check and for its peers alike. */
@Internal
@NullMarked
package dev.graunt.engine.shock;

import dev.graunt.engine.Internal;
import org.jspecify.annotations.NullMarked;

/**
 * Improvement scales. {@link dev.graunt.engine.scale.Scales} makes a {@link dev.graunt.engine.scale.Scale} from a
 * calibration, by the {@link dev.graunt.engine.scale.ScaleMethod} and the other {@link
 * dev.graunt.engine.scale.ScaleSettings} that it names.
 */
@NullMarked
package dev.graunt.engine.scale;

import org.jspecify.annotations.NullMarked;

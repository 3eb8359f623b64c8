/**
 * Improvement scales. {@link dev.graunt.engine.scale.Scales} makes a {@link dev.graunt.engine.scale.Scale} from a
 * {@link dev.graunt.engine.setting.Calibration}, by the method that its settings name.
 */
@NullMarked
package dev.graunt.engine.scale;

import org.jspecify.annotations.NullMarked;

/**
 * The heat wave model of Li and Liu (2019): Lee-Carter's steady improvement, plus a wave of extra improvement that
 * passes. {@link dev.graunt.engine.wave.HeatWave#estimate} fits it, and {@link dev.graunt.engine.wave.WaveProjection}
 * gives the improvement that it expects, with standard errors by the delta method.
 */
@NullMarked
package dev.graunt.engine.wave;

import org.jspecify.annotations.NullMarked;

/**
 * Smoothers of mortality over age and time, on banded algebra. {@link dev.graunt.engine.smooth.WhittakerHenderson}
 * penalises the differences of the rates themselves and underlies the scales. {@link dev.graunt.engine.smooth.PSpline}
 * penalises those of spline coefficients and underlies the model m4 and the decomposition of improvement.
 */
@NullMarked
package dev.graunt.engine.smooth;

import org.jspecify.annotations.NullMarked;

/**
 * Past improvement split into age, period, cohort and residual parts, and the tests of how far such a split can be
 * trusted, after Li, Zhou and Liu (2017). Start at {@link dev.graunt.engine.decompose.ImprovementStudy}.
 */
@NullMarked
package dev.graunt.engine.decompose;

import org.jspecify.annotations.NullMarked;

/**
 * Time series processes for period and cohort indexes. Each is estimated from {@link
 * dev.graunt.engine.timeseries.IndexSeries} and is then an {@link dev.graunt.engine.timeseries.FittedProcess}, which
 * gives the central projection and simulated paths. {@link dev.graunt.engine.timeseries.ProcessChoice} names them.
 */
@Internal
@NullMarked
package dev.graunt.engine.timeseries;

import dev.graunt.engine.Internal;
import org.jspecify.annotations.NullMarked;

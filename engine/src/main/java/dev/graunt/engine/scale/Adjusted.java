package dev.graunt.engine.scale;

import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An estimate whose q are multiplied by factors by age and year, as an overlay or loads do.
 *
 * @param factor on q; it is constant from the year before {@code constantFrom}
 * @param isOverlay whether the rates without the factors are to be kept as the scale's trend
 */
record Adjusted(Estimate inner, Surface.Formula factor, int constantFrom, boolean isOverlay, List<String> notes)
        implements Estimate {
    @Override
    public Scale scale() {
        Scale plain = inner.scale();
        Surface trend = plain.trend();
        return new Scale(
                plain.method(),
                apply(plain.rates(), factor, constantFrom),
                plain.jumpOffYear(),
                null,
                Stream.concat(plain.notes().stream(), notes.stream()).toList(),
                null,
                isOverlay
                        ? apply(plain.rates(), (age, year) -> 1, constantFrom)
                        : trend == null ? null : apply(trend, factor, constantFrom));
    }

    @Override
    public Scale.Band band(double level, int replicates, long seed) {
        Scale.Band band = inner.band(level, replicates, seed);
        return new Scale.Band(
                apply(band.low(), factor, constantFrom),
                apply(band.high(), factor, constantFrom),
                band.level(),
                band.source());
    }

    @Override
    public SamplingErrors samplingErrors() {
        return inner.samplingErrors();
    }

    @Override
    public Optional<GapClosing> gapClosing() {
        return inner.gapClosing();
    }

    /** The rates 1 - (1 - f(y)) factor(y) / factor(y - 1), run on until the factors stand still. */
    static Surface apply(Surface rates, Surface.Formula factor, int constantFrom) {
        YearRange years = rates.years();
        return Surface.of(
                rates.ages(), new YearRange(years.first(), Math.max(years.last(), constantFrom)), (age, year) -> {
                    double rate = rates.at(age, Math.min(year, years.last()));
                    double step = year >= constantFrom ? 1 : factor.at(age, year) / factor.at(age, year - 1);
                    return step == 1 ? rate : 1 - (1 - rate) * step;
                });
    }
}

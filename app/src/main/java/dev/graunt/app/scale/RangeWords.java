package dev.graunt.app.scale;

import dev.graunt.engine.scale.Scale;
import dev.graunt.formats.result.Decimals;
import java.util.stream.IntStream;

/** What the commands say of a scale's range. */
final class RangeWords {
    private RangeWords() {}

    /** "90%", or "99.5%". */
    static String level(double level) {
        return Decimals.percent(level, level * 100 % 1 == 0 ? 0 : 1);
    }

    /** The last year before the two edges part, which is the last that the data tell of. */
    static int opensAfter(Scale.Range range) {
        return IntStream.rangeClosed(
                                range.low().years().first(), range.low().years().last())
                        .filter(year -> IntStream.rangeClosed(
                                        range.low().ages().first(),
                                        range.low().ages().last())
                                .anyMatch(age -> range.low().at(age, year)
                                        != range.high().at(age, year)))
                        .findFirst()
                        .orElse(range.low().years().last())
                - 1;
    }

    static String origin(Scale.Range range) {
        return "The range is set by the method's past errors in ordinary times, so a pandemic lies outside it. It is"
                + " tested up to " + range.testedYears() + " years ahead, and extrapolated beyond.";
    }
}

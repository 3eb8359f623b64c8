package dev.graunt.formats.scale;

import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.data.Surface;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a file writes an improvement, which is a fall in mortality. */
public enum Sign implements Labelled {
    POSITIVE,
    NEGATIVE;

    /** The rates with improvement positive. Without a stated sign, a scale that is mostly negative is refused. */
    static Surface improvements(Surface rates, @Nullable Sign stated) {
        if (stated == NEGATIVE) {
            return Surface.of(rates.ages(), rates.years(), (age, year) -> 0 - rates.at(age, year));
        }
        if (stated == null && isMostlyNegative(rates)) {
            throw new Unstated();
        }
        return rates;
    }

    /** By the last year, or by all where the scale fades to nothing. */
    private static boolean isMostlyNegative(Surface rates) {
        double[] lasting = IntStream.rangeClosed(
                        rates.ages().first(), rates.ages().last())
                .mapToDouble(age -> rates.at(age, rates.years().last()))
                .toArray();
        boolean fades = Arrays.stream(lasting).allMatch(rate -> rate == 0);
        return Arrays.stream(fades ? rates.toArray() : lasting)
                        .map(Math::signum)
                        .sum()
                < 0;
    }

    /** The cause of a refusal that an option would lift. */
    public static final class Unstated extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        private Unstated() {
            super("most of its lasting rates are negative, so mortality would rise for ever;"
                    + " some publishers write improvement as negative");
        }
    }
}

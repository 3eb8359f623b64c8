package dev.graunt.app.scale;

import dev.graunt.app.cli.Converters;
import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.valuation.LifeAnnuity;
import dev.graunt.formats.result.Decimals;
import picocli.CommandLine.Option;

/** The annuity that a command values. */
public final class AnnuityOptions {
    @Option(
            names = "--interest",
            paramLabel = "RATE",
            converter = Rate.class,
            description = "The yearly rate of interest. Default: 0.04.")
    private double interest = 0.04;

    @Option(
            names = "--timing",
            paramLabel = "WHEN",
            converter = Timings.class,
            description = "Payments in arrears or in advance. Default: arrears.")
    private LifeAnnuity.Timing timing = LifeAnnuity.Timing.ARREARS;

    @Option(names = "--payments-per-year", paramLabel = "N", description = "12 for a monthly pension. Default: 1.")
    private int paymentsPerYear = 1;

    @Option(names = "--from-age", paramLabel = "AGE", description = "Defer the payments of younger lives to this age.")
    private int fromAge;

    @Option(names = "--term", paramLabel = "YEARS", description = "The most years of payment. Default: for life.")
    private int term = LifeAnnuity.FOR_LIFE;

    public LifeAnnuity annuity() {
        return new LifeAnnuity(interest, timing, paymentsPerYear, fromAge, term);
    }

    /** Such as "1 a year in arrears, for life, at 4.00%". */
    public static String describe(LifeAnnuity annuity) {
        return "1 a year in " + annuity.timing().label()
                + (annuity.paymentsPerYear() == 1 ? "" : ", in " + annuity.paymentsPerYear() + " payments")
                + (annuity.fromAge() == 0 ? "" : ", from age " + annuity.fromAge())
                + (annuity.years() == LifeAnnuity.FOR_LIFE
                        ? ", for life"
                        : ", for at most " + annuity.years() + " years")
                + ", at " + Decimals.percent(annuity.interest(), 2);
    }

    /** Refuses a year in which nothing can be valued, in the name of its option. */
    public static void checkYear(String option, int year) {
        if (year < Cell.FIRST_YEAR || year > Cell.LAST_YEAR) {
            throw new IllegalArgumentException(
                    option + " must be within " + Cell.FIRST_YEAR + "-" + Cell.LAST_YEAR + ", got " + year);
        }
    }

    static final class Rate extends Converters.Parsed<Double> {
        Rate() {
            super(Setting::parseNumber);
        }
    }

    static final class Timings extends Converters.Parsed<LifeAnnuity.Timing> {
        Timings() {
            super(text -> Labelled.parse(LifeAnnuity.Timing.class, text));
        }
    }
}

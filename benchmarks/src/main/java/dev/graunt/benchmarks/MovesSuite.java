package dev.graunt.benchmarks;

import dev.graunt.engine.check.Check;
import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What the scale-move check holds among the {@link Populations}: ordinary yearly refreshes up to 2019, and errors that
 * are planted in the last of them. Each refresh is compared with the year before's, as if every hold were approved.
 */
public final class MovesSuite implements Suite {
    private static final int LAST_YEAR = 2019;
    private static final double[] FACTORS = {0.5, 1.5, 2, 3, 10};
    private static final List<AgeRange> BANDS = List.of(new AgeRange(20, 49), new AgeRange(85, 95));

    private record Made(Calibration window, Scale scale) {
        /** Empty if the year gives no refresh, or the method no scale. */
        static Optional<Made> in(int year, Population series, String method) {
            try {
                return Calibration.asOf(year, series.data(), AllSettings.parse(Map.of("method", method)))
                        .map(window -> window.forSex(series.sex()))
                        .map(window -> new Made(window, Scales.central(window)));
            } catch (IllegalArgumentException noScale) {
                return Optional.empty();
            }
        }

        HoldingChecks.Result against(Made current) {
            return HoldingChecks.run(window, scale, current.window, current.scale, YearSet.NONE, YearSet.NONE);
        }
    }

    /** A series whose last ordinary refresh is not thin. */
    private record Sound(Population series, int year, Made before, Made last) {}

    @Override
    public String run(Bench bench) {
        Map<String, List<Population>> populations = Populations.read();
        MarkdownTable ordinary = new MarkdownTable(
                "Method",
                "Population",
                "Refreshes",
                "Thin",
                "Others held by scale-move",
                "Thin ones held by it",
                "Held by value-move");
        for (String method : List.of("mp-2020", "blend", "cmi", "constant", "model")) {
            int firstYear = bench.quick() ? 2012 : List.of("mp-2020", "blend").contains(method) ? 1990 : 2017;
            populations.forEach((name, sexes) -> {
                List<HoldingChecks.Result> results = sexes.stream()
                        .flatMap(sex -> replay(sex, method, firstYear).stream())
                        .toList();
                Predicate<HoldingChecks.Result> thin = fired(HoldingChecks.THIN_DATA);
                Predicate<HoldingChecks.Result> moved = fired(HoldingChecks.SCALE_MOVE);
                ordinary.row(
                        method,
                        name,
                        results.size(),
                        count(results, thin),
                        count(results, moved.and(thin.negate())),
                        count(results, moved.and(thin)),
                        count(results, fired(HoldingChecks.VALUE_MOVE)));
            });
        }
        List<Sound> sound = populations.values().stream()
                .flatMap(List::stream)
                .flatMap(sex -> sound(sex).stream())
                .toList();
        return ordinary + "\nErrors held, of " + sound.size() + " series that are not thin:\n\n"
                + planted(sound, bench.quick());
    }

    private static List<HoldingChecks.Result> replay(Population series, String method, int firstYear) {
        List<HoldingChecks.Result> results = new ArrayList<>();
        Optional<Made> current = Made.in(firstYear - 1, series, method);
        for (int year = firstYear; year <= LAST_YEAR; year++) {
            Optional<Made> candidate = Made.in(year, series, method);
            current.flatMap(old -> candidate.map(next -> next.against(old))).ifPresent(results::add);
            current = candidate;
        }
        return results;
    }

    private static Optional<Sound> sound(Population series) {
        int year = Math.min(LAST_YEAR, series.data().years().last());
        return Made.in(year - 1, series, "mp-2020")
                .flatMap(before -> Made.in(year, series, "mp-2020").map(last -> new Sound(series, year, before, last)))
                .filter(found -> !fired(HoldingChecks.THIN_DATA).test(found.last.against(found.before)));
    }

    private static MarkdownTable planted(List<Sound> sound, boolean quick) {
        MarkdownTable table = new MarkdownTable("Ages", "Wrong year", "× 0.5", "× 1.5", "× 2", "× 3", "× 10");
        for (AgeRange ages : quick ? BANDS.subList(0, 1) : BANDS) {
            table.row(row(sound, ages, "a new one", 0, true));
            table.row(row(sound, ages, "the last, revised", 0, false));
            table.row(row(sound, ages, "4 years before, revised", 4, false));
            table.row(row(sound, ages, "19 years before, revised", 19, false));
        }
        return table;
    }

    private static Object[] row(List<Sound> sound, AgeRange ages, String label, int yearsBack, boolean isNew) {
        List<Object> fields = new ArrayList<>(List.of(ages, label));
        for (double factor : FACTORS) {
            List<HoldingChecks.Result> results = new ArrayList<>();
            for (Sound one : sound) {
                Surface deaths = one.series.data().deaths();
                Surface wrong = Surface.of(
                        deaths.ages(),
                        deaths.years(),
                        (age, year) -> deaths.at(age, year)
                                * (year == one.year - yearsBack && ages.contains(age) ? factor : 1));
                Made.in(
                                one.year,
                                new Population(
                                        one.series.name(),
                                        one.series.sex(),
                                        one.series.data().withDeaths(wrong)),
                                "mp-2020")
                        .ifPresent(made -> results.add(made.against(isNew ? one.before : one.last)));
            }
            fields.add(count(results, fired(HoldingChecks.SCALE_MOVE)));
        }
        return fields.toArray();
    }

    private static Predicate<HoldingChecks.Result> fired(Check check) {
        return result -> result.findings().stream()
                .filter(Finding::fired)
                .anyMatch(finding -> finding.check().equals(check.name()));
    }

    private static long count(List<HoldingChecks.Result> results, Predicate<HoldingChecks.Result> which) {
        return results.stream().filter(which).count();
    }
}

package dev.graunt.app.scale;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.formats.result.ResultTable;
import dev.graunt.formats.scale.ScaleExport;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A scale on one screen: every fifth age, in a few years around the jump-off. */
final class ScaleSummary {
    private static final int[] YEARS_FROM_JUMP_OFF = {-20, -10, 0, 1, 5, 10, 15};
    private static final int[] RANGE_HORIZONS = {5, 10, 20};

    private ScaleSummary() {}

    static String text(String series, MortalityData data, ScaleExport export) {
        Scale scale = export.scale();
        int jumpOff =
                Objects.requireNonNullElse(scale.jumpOffYear(), data.years().last());
        int last = scale.years().last();
        int[] years = Stream.of(
                        IntStream.of(YEARS_FROM_JUMP_OFF).map(offset -> jumpOff + offset),
                        overlayColumns(export.overlayYears().years()),
                        IntStream.of(last))
                .flatMapToInt(some -> some)
                .filter(scale.years()::contains)
                .distinct()
                .sorted()
                .toArray();
        // These methods may be fitted on the models' ages, which their notes give.
        boolean ownAges = ScaleMethod.labelled(scale.method())
                .filter(ScaleMethod::fitsAModel)
                .isPresent();
        StringBuilder text = new StringBuilder(export.title() + "\n\nScale " + scale.method() + " for " + series
                + ", from " + (ownAges ? "" : "ages " + data.ages() + " in ") + data.years());
        if (!data.excludedYears().isEmpty()) {
            text.append(" without ").append(data.excludedYears());
        }
        text.append("\nYearly fall in q: history to " + jumpOff + ", then projection\n\n");

        List<String> header = new ArrayList<>(List.of("age"));
        IntStream.of(years).forEach(year -> header.add(year == last ? year + "+" : Integer.toString(year)));
        ResultTable table = new ResultTable(header).percent(2);
        IntStream.rangeClosed(scale.ages().first(), scale.ages().last())
                .filter(age -> age % 5 == 0)
                .forEach(age -> table.row(row(age, scale.rates(), age, years)));
        text.append(table.text());

        int age = data.ages().clamp(65);
        header.set(0, "age " + age);
        Surface trend = scale.trend();
        if (trend != null) {
            text.append("\nThe rates above hold a trend and an overlay together\n")
                    .append(new ResultTable(header)
                            .percent(2)
                            .row(row("together", scale.rates(), age, years))
                            .row(row("trend alone", trend, age, years))
                            .text());
        }
        Scale.Range range = scale.range();
        if (range != null) {
            text.append(range(scale, range, scale.ages().clamp(age)));
        }
        Scale.Band band = scale.band();
        if (band != null) {
            text.append("\nError of estimation alone: " + RangeWords.level(band.level()) + " band, by " + band.source()
                            + "\n")
                    .append(new ResultTable(header)
                            .percent(2)
                            .row(row("low", band.low(), age, years))
                            .row(row("high", band.high(), age, years))
                            .text());
        }
        return text.append(about(export))
                .append("\nFor every age and year, use --format csv, long-csv, json, xtbml or xlsx.\n")
                .toString();
    }

    /** Where an overlay's steps are largest: in its first year, and in the year after its last. */
    private static IntStream overlayColumns(List<Integer> overlaid) {
        return overlaid.isEmpty()
                ? IntStream.empty()
                : IntStream.of(overlaid.get(0), overlaid.get(overlaid.size() - 1) + 1);
    }

    /** A single year's rates bound nothing, so it shows what they add up to. */
    private static String range(Scale scale, Scale.Range range, int age) {
        int from = RangeWords.opensAfter(range);
        ResultTable table = new ResultTable("to", "mean fall", "low", "high", "q if low", "q if high")
                .percent(2, "mean fall", "low", "high")
                .percent(1, "q if low", "q if high");
        for (int horizon : RANGE_HORIZONS) {
            double central = factor(scale.rates(), age, from, horizon);
            double low = factor(range.low(), age, from, horizon);
            double high = factor(range.high(), age, from, horizon);
            table.row(
                    Integer.toString(from + horizon),
                    1 - Math.pow(central, 1.0 / horizon),
                    1 - Math.pow(low, 1.0 / horizon),
                    1 - Math.pow(high, 1.0 / horizon),
                    low / central - 1,
                    high / central - 1);
        }
        return "\n" + RangeWords.level(range.level()) + " range at age " + age + ": the mean yearly fall in q from "
                + from + ", and q against the central projection\n" + table.text()
                + Paragraphs.of(RangeWords.origin(range));
    }

    private static double factor(Surface rates, int age, int from, int years) {
        return IntStream.rangeClosed(from + 1, from + years)
                .mapToDouble(
                        year -> 1 - rates.at(age, Math.min(year, rates.years().last())))
                .reduce(1, (product, step) -> product * step);
    }

    private static String about(ScaleExport export) {
        StringBuilder text = new StringBuilder("\n" + Paragraphs.of(export.description()));
        text.append("Years used: ").append(export.calibratedOn()).append('\n');
        List<String> options = new ArrayList<>(List.of("Settings:"));
        export.settings().forEach((key, value) -> options.add("--" + key + " " + value));
        text.append(Paragraphs.of(options));
        export.warnings()
                .forEach(warning -> text.append("WARNING: ").append(warning).append('\n'));
        return text.toString();
    }

    private static Object[] row(Object label, Surface rates, int age, int[] years) {
        List<Object> row = new ArrayList<>(List.of(label));
        IntStream.of(years).forEach(year -> row.add(rates.at(rates.ages().clamp(age), year)));
        return row.toArray();
    }
}

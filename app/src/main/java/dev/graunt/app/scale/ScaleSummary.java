package dev.graunt.app.scale;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.formats.result.Decimals;
import dev.graunt.formats.result.ResultTable;
import dev.graunt.formats.scale.ScaleExport;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A scale on one screen: every fifth age, in a few years around the jump-off. */
final class ScaleSummary {
    private static final int[] YEARS_FROM_JUMP_OFF = {-20, -10, 0, 1, 5, 10, 15};
    private static final int LINE_LENGTH = 100;

    private ScaleSummary() {}

    static String text(String series, MortalityData data, ScaleExport export) {
        Scale scale = export.scale();
        int jumpOff =
                Objects.requireNonNullElse(scale.jumpOffYear(), data.years().last());
        int last = scale.years().last();
        int[] years = IntStream.concat(
                        IntStream.of(YEARS_FROM_JUMP_OFF).map(offset -> jumpOff + offset), IntStream.of(last))
                .filter(scale.years()::contains)
                .distinct()
                .toArray();
        // These methods may be fitted on the models' ages, which their notes give.
        boolean ownAges = List.of(ScaleMethod.MODEL.label(), ScaleMethod.HEAT_WAVE.label())
                .contains(scale.method());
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

        Scale.Band band = scale.band();
        if (band != null) {
            int age = data.ages().clamp(65);
            header.set(0, "age " + age);
            text.append("\n" + Decimals.percent(band.level(), band.level() * 100 % 1 == 0 ? 0 : 1) + " band, by "
                            + band.source() + "\n")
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

    private static String about(ScaleExport export) {
        StringBuilder text =
                new StringBuilder("\n" + wrapped(List.of(export.description().split(" "))));
        text.append("Years used: ").append(export.calibratedOn()).append('\n');
        List<String> options = new ArrayList<>(List.of("Settings:"));
        export.settings().forEach((key, value) -> options.add("--" + key + " " + value));
        text.append(wrapped(options));
        export.warnings()
                .forEach(warning -> text.append("WARNING: ").append(warning).append('\n'));
        return text.toString();
    }

    /** The parts with spaces between them, on lines that fit a terminal. */
    private static String wrapped(List<String> parts) {
        StringBuilder text = new StringBuilder();
        int lineStart = 0;
        for (String part : parts) {
            if (text.length() - lineStart + part.length() >= LINE_LENGTH) {
                lineStart = text.append('\n').length();
                text.append("  ");
            } else if (!text.isEmpty()) {
                text.append(' ');
            }
            text.append(part);
        }
        return text.append('\n').toString();
    }

    private static Object[] row(Object label, Surface rates, int age, int[] years) {
        List<Object> row = new ArrayList<>(List.of(label));
        IntStream.of(years).forEach(year -> row.add(rates.at(rates.ages().clamp(age), year)));
        return row.toArray();
    }
}

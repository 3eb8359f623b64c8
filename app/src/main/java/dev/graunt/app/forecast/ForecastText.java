package dev.graunt.app.forecast;

import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.Improvement;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.forecast.Forecast;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.forecast.LifeMeasures;
import dev.graunt.engine.forecast.Measure;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.setting.Setting;
import dev.graunt.formats.result.ResultTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A forecast for the screen, and its rates as a table. */
final class ForecastText {
    private static final int YEARS_BETWEEN_ROWS = 10;

    private ForecastText() {}

    static String text(ForecastResult result) {
        Projection projection = result.projection();
        Forecast forecast = result.forecast();
        Fit fit = projection.fit();
        StringBuilder text = new StringBuilder();
        text.append(result.name() + " for " + result.series() + ", ages " + fit.ages() + ", fitted on " + fit.years()
                + ", projected to " + projection.years().last() + " from "
                + projection.settings().get(ForecastSettings.JUMP_OFF).label() + " rates\n");
        forecast.processes().forEach(process -> text.append("  " + process + "\n"));
        text.append("  " + forecast.paths() + " paths, seed " + forecast.seed() + uncertainty(projection) + "\n\n");
        text.append(measures(result).text()).append('\n');
        for (Measure measure : forecast.measures().headlines()) {
            text.append(measure.name() + ": " + measure.description() + "\n");
        }
        return text.append("\nCentral death rates, and the year's improvement in q\n")
                .append(shownRates(result).text())
                .toString();
    }

    /** A row for each age and year. */
    static ResultTable rates(ForecastResult result) {
        Forecast forecast = result.forecast();
        List<String> header = new ArrayList<>(List.of("year", "age", "central"));
        forecast.levels().forEach(level -> header.add("q" + Setting.print(level)));
        ResultTable table = new ResultTable(header);
        YearRange years = result.projection().years();
        for (int year = years.first(); year <= years.last(); year++) {
            for (int age = forecast.central().surface().ages().first();
                    forecast.central().surface().ages().contains(age);
                    age++) {
                List<Object> row =
                        new ArrayList<>(List.of(year, age, forecast.central().at(age, year)));
                for (var quantile : forecast.rates().quantiles()) {
                    row.add(quantile.at(age, year));
                }
                table.row(row.toArray());
            }
        }
        return table;
    }

    private static String uncertainty(Projection projection) {
        if (projection.projectsItself()) {
            return "";
        }
        String parameters = projection.replicates() > 0
                ? projection.replicates() + " bootstrap replicates"
                : "parameters taken as known";
        return "; " + parameters + "; drifts " + (projection.hasDriftUncertainty() ? "uncertain" : "taken as known");
    }

    private static ResultTable measures(ForecastResult result) {
        List<Double> levels = result.forecast().levels();
        int[] shown = shownLevels(levels);
        List<String> header = new ArrayList<>(List.of("measure", "central", "mean", "sd"));
        IntStream.of(shown).forEach(level -> header.add(percent(levels.get(level))));
        ResultTable table = new ResultTable(header).decimals(3);
        LifeMeasures own = result.forecast().measures();
        for (int i = 0; i < own.headlines().size(); i++) {
            table.row(row(own.headlines().get(i).name(), own.headlines().get(i), shown));
            for (ForecastResult.Baseline baseline : result.baselines()) {
                table.row(row(
                        "  " + baseline.label(), baseline.measures().headlines().get(i), shown));
            }
        }
        return table;
    }

    private static Object[] row(String label, Measure measure, int[] shown) {
        List<Object> row = new ArrayList<>(List.of(label, measure.central(), measure.mean(), measure.sd()));
        IntStream.of(shown).forEach(level -> row.add(measure.quantiles().get(level)));
        return row.toArray();
    }

    private static ResultTable shownRates(ForecastResult result) {
        Forecast forecast = result.forecast();
        int[] shown = shownLevels(forecast.levels());
        List<String> header = new ArrayList<>(List.of("age", "year", "central"));
        IntStream.of(shown)
                .forEach(level -> header.add(percent(forecast.levels().get(level))));
        header.add("improvement");
        ResultTable table = new ResultTable(header).decimals(5).percent(2, "improvement");
        Improvement improvement = result.projection().centralImprovement(Basis.Q);
        YearRange years = result.projection().years();
        int[] shownYears = IntStream.rangeClosed(years.first(), years.last())
                .filter(year -> year == years.first()
                        || year == years.last()
                        || (year - years.first() + 1) % YEARS_BETWEEN_ROWS == 0)
                .toArray();
        for (int age : result.shownAges()) {
            for (int year : shownYears) {
                List<Object> row =
                        new ArrayList<>(List.of(age, year, forecast.central().at(age, year)));
                IntStream.of(shown)
                        .forEach(level ->
                                row.add(forecast.rates().quantiles().get(level).at(age, year)));
                row.add(improvement.at(age, year));
                table.row(row.toArray());
            }
        }
        return table;
    }

    /** Of the default levels, those around a 90% interval; of any others, all. */
    private static int[] shownLevels(List<Double> levels) {
        boolean usual = levels.equals(ForecastSettings.LEVELS.parse(ForecastSettings.LEVELS.defaultText()));
        return IntStream.range(0, levels.size())
                .filter(i -> !usual || List.of(0.05, 0.5, 0.95).contains(levels.get(i)))
                .toArray();
    }

    static String percent(double level) {
        return BigDecimal.valueOf(level).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }
}

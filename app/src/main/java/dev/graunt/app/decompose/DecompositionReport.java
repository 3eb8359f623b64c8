package dev.graunt.app.decompose;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.decompose.Decomposition;
import dev.graunt.engine.decompose.Part;
import dev.graunt.engine.decompose.Residuals;
import dev.graunt.engine.decompose.SmoothedImprovement;
import dev.graunt.formats.result.Decimals;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;

/** A decomposition as text, CSV and JSON. */
final class DecompositionReport {
    /** A cell's values are its total, its three parts and, here, its residual. */
    private static final int RESIDUAL = 4;

    private static final int BAND = 5;

    private final String series;
    private final Decomposition parts;
    private final @Nullable SmoothedImprovement smoothed;
    private final Residuals residuals;
    private final List<Surface> surfaces;

    DecompositionReport(String series, Decomposition parts, @Nullable SmoothedImprovement smoothed) {
        this.series = series;
        this.parts = parts;
        this.smoothed = smoothed;
        this.residuals = parts.diagnostics();
        this.surfaces = List.of(parts.total(), parts.age(), parts.period(), parts.cohort(), parts.residual());
    }

    String text() {
        return StudyReport.heading(series, parts.total())
                + parts.method() + "; basis " + parts.basis().label() + "\n"
                + (smoothed == null ? "" : StudyReport.text(smoothed))
                + "Residuals: sd " + Decimals.percent(residuals.standardDeviation(), 2)
                + ", skewness " + Decimals.fixed(residuals.skewness(), 2)
                + ", excess kurtosis " + Decimals.fixed(residuals.excessKurtosis(), 2)
                + ", Anderson-Darling "
                + Decimals.fixed(residuals.andersonDarling().statistic(), 2)
                + "\n\nMeans over the cells of each band\n\n"
                + means("ages", (age, year) -> age).text() + "\n"
                + means("years", (age, year) -> year).text() + "\n"
                + means("born", (age, year) -> year - age).text();
    }

    /** A row for each cell. */
    ResultTable cells() {
        ResultTable table = new ResultTable(
                "age", "year", "total", "agePart", "periodPart", "cohortPart", "residual", "standardisedResidual");
        Surface standardised = residuals.standardised();
        for (int age = standardised.ages().first(); age <= standardised.ages().last(); age++) {
            for (int year = standardised.years().first();
                    year <= standardised.years().last();
                    year++) {
                double[] values = at(age, year);
                table.row(age, year, values[0], values[1], values[2], values[3], values[4], standardised.at(age, year));
            }
        }
        return table;
    }

    ObjectNode json() {
        ObjectNode node = Json.object()
                .put("method", parts.method())
                .put("basis", parts.basis().label())
                .put("converged", parts.converged())
                .put(
                        "breakpoint",
                        parts.breakpoint().isPresent()
                                ? (Integer) parts.breakpoint().getAsInt()
                                : null);
        node.set("warnings", Json.of(parts.warnings()));
        node.set("smoothing", smoothed == null ? null : StudyReport.json(smoothed));
        node.set("ages", Json.of(parts.total().ages()));
        node.set("years", Json.of(parts.total().years()));
        node.set("total", Json.rows(parts.total()));
        for (Part part : Part.values()) {
            node.set(part.label(), Json.rows(parts.part(part)));
        }
        node.set("residual", Json.rows(parts.residual()));
        ObjectNode diagnostics = StudyReport.json(residuals);
        diagnostics.set("standardised", Json.rows(residuals.standardised()));
        List<Residuals.Quantile> points = residuals.quantiles();
        ObjectNode plot = diagnostics.putObject("qq");
        plot.set(
                "normal",
                Json.of(points.stream().mapToDouble(Residuals.Quantile::normal).toArray()));
        plot.set(
                "observed",
                Json.of(points.stream()
                        .mapToDouble(Residuals.Quantile::observed)
                        .toArray()));
        node.set("diagnostics", diagnostics);
        return node;
    }

    /** Means in bands of five along one direction, over the cells that have every part, so that each row adds up. */
    private ResultTable means(String title, IntBinaryOperator position) {
        Map<Integer, Band> bands = new TreeMap<>();
        Surface total = parts.total();
        for (int age = total.ages().first(); age <= total.ages().last(); age++) {
            for (int year = total.years().first(); year <= total.years().last(); year++) {
                double[] values = at(age, year);
                if (!Double.isNaN(values[RESIDUAL])) {
                    int at = position.applyAsInt(age, year);
                    bands.computeIfAbsent(Math.floorDiv(at, BAND), key -> new Band())
                            .add(at, values);
                }
            }
        }
        ResultTable table =
                new ResultTable(title, "total", "age", "period", "cohort", "residual", "rms residual").percent(2);
        bands.values().forEach(band -> table.row(band.row()));
        return table;
    }

    private double[] at(int age, int year) {
        return surfaces.stream().mapToDouble(surface -> surface.at(age, year)).toArray();
    }

    private static final class Band {
        private final double[] sums = new double[RESIDUAL + 1];
        private int first = Integer.MAX_VALUE;
        private int last = Integer.MIN_VALUE;
        private int cells;
        private double squaredResiduals;

        void add(int position, double[] values) {
            first = Math.min(first, position);
            last = Math.max(last, position);
            cells++;
            squaredResiduals += values[RESIDUAL] * values[RESIDUAL];
            for (int i = 0; i < sums.length; i++) {
                sums[i] += values[i];
            }
        }

        Object[] row() {
            Object[] row = new Object[sums.length + 2];
            row[0] = first == last ? Integer.toString(first) : first + "-" + last;
            for (int i = 0; i < sums.length; i++) {
                row[i + 1] = sums[i] / cells;
            }
            row[sums.length + 1] = Math.sqrt(squaredResiduals / cells);
            return row;
        }
    }
}

package dev.graunt.examples;

import dev.graunt.Grid;
import dev.graunt.schemas.SeriesId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Pensions in payment, each paid yearly in arrears for life, and the basis that they are valued on.
 *
 * @param tables the base table of each series
 * @param year the valuation is at the start of this year
 */
public record PensionBook(List<Pension> pensions, Map<String, BaseTable> tables, int year, double interest) {
    /** A yearly amount for someone of this age at the valuation, whose mortality improves as the series' does. */
    public record Pension(String series, int age, double amount) {}

    public PensionBook {
        pensions = List.copyOf(pensions);
        tables = Map.copyOf(tables);
        for (Pension pension : pensions) {
            BaseTable table = tables.get(pension.series());
            if (table == null || !table.rates().containsKey(pension.age()) || table.year() > year) {
                throw new IllegalArgumentException("no base table of " + year + " or earlier has age " + pension.age()
                        + " of " + pension.series());
            }
        }
    }

    /** Reads a book with the columns {@code series,age,amount} and tables with {@code series,year,age,q}. */
    public static PensionBook read(Path book, Path baseTables, int year, double interest) throws IOException {
        List<Pension> pensions = new ArrayList<>();
        rows(
                book,
                "series,age,amount",
                row -> pensions.add(new Pension(
                        SeriesId.parse(row[0]).toString(), Integer.parseInt(row[1]), Double.parseDouble(row[2]))));
        Map<String, Integer> years = new HashMap<>();
        Map<String, NavigableMap<Integer, Double>> rates = new HashMap<>();
        rows(baseTables, "series,year,age,q", row -> {
            if (years.computeIfAbsent(row[0], series -> Integer.valueOf(row[1])) != Integer.parseInt(row[1])) {
                throw new IllegalArgumentException("a series has one base year");
            }
            rates.computeIfAbsent(row[0], series -> new TreeMap<>())
                    .put(Integer.valueOf(row[2]), Double.valueOf(row[3]));
        });
        Map<String, BaseTable> tables = new HashMap<>();
        years.forEach(
                (series, base) -> tables.put(series, new BaseTable(base, rates.getOrDefault(series, new TreeMap<>()))));
        return new PensionBook(pensions, tables, year, interest);
    }

    boolean has(String series) {
        return pensions.stream().anyMatch(pension -> pension.series().equals(series));
    }

    /** The present value of one series' pensions under a scale's rates of improvement. */
    public double value(String series, Grid improvement) {
        BaseTable table = tables.get(series);
        return table == null
                ? 0
                : pensions.stream()
                        .filter(pension -> pension.series().equals(series))
                        .mapToDouble(pension -> pension.amount() * annuity(pension.age(), table, improvement))
                        .sum();
    }

    private double annuity(int age, BaseTable table, Grid improvement) {
        double value = 0;
        double discountedSurvival = 1;
        for (int k = 0; age + k <= table.rates().lastKey(); k++) {
            discountedSurvival *= (1 - q(age + k, year + k, table, improvement)) / (1 + interest);
            value += discountedSurvival;
        }
        return value;
    }

    /** q(x, y + 1) = q(x, y) (1 - f(x, y + 1)), from the base year on. The scale's last column repeats. */
    private static double q(int age, int year, BaseTable table, Grid improvement) {
        int row = age - improvement.getFirstAge();
        if (row < 0 || row >= improvement.getRows().size() || table.year() + 1 < improvement.getFirstYear()) {
            throw new IllegalArgumentException("the scale has no rate for age " + age + " in " + (table.year() + 1));
        }
        List<Double> rates = improvement.getRows().get(row);
        double q = table.q(age);
        for (int next = table.year() + 1; next <= year; next++) {
            q *= 1 - rates.get(Math.min(next - improvement.getFirstYear(), rates.size() - 1));
        }
        return Math.min(q, 1);
    }

    private static void rows(Path file, String header, Consumer<String[]> action) throws IOException {
        List<String> lines = Files.readAllLines(file);
        if (lines.isEmpty() || !lines.get(0).equals(header)) {
            throw new IllegalArgumentException(file + " must start with the line " + header);
        }
        for (int i = 1; i < lines.size(); i++) {
            String[] row = lines.get(i).split(",", -1);
            try {
                if (row.length == header.split(",").length) {
                    action.accept(row);
                } else if (!lines.get(i).isBlank()) {
                    throw new IllegalArgumentException("expected " + header);
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(file + ", line " + (i + 1) + ": " + e.getMessage(), e);
            }
        }
    }
}

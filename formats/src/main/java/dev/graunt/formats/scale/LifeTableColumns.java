package dev.graunt.formats.scale;

import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.table.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells a life table's probabilities from its other columns. */
record LifeTableColumns(List<Column> columns) {
    private static final Set<String> SYMBOLS = Words.set("qx mx lx dx ex tx ax px");
    private static final Set<String> COUNTS = Words.set("deaths exposure");
    private static final Pattern EXPECTANCY = Pattern.compile("life ?expectancy|expectation of life|lebenserwartung");
    private static final Pattern PARTED = Pattern.compile("\\b([qmldetap]) x\\b");

    boolean holdsRates(Column column) {
        String symbol = symbol(column);
        return !COUNTS.contains(Words.key(column.name()))
                && (symbol.isEmpty()
                        || symbol.equals("qx")
                        || (symbol.equals("mx")
                                && columns.stream()
                                        .noneMatch(other -> symbol(other).equals("qx"))));
    }

    /** That of an open group, from the columns that go with these rates: ex, else 1/mx, else ax. NaN if there is none. */
    double lifeExpectancy(Row row, Column rates, Numbers numbers) {
        double stated = read(row, rates, "ex", numbers);
        if (Double.isNaN(stated)) {
            stated = 1 / read(row, rates, "mx", numbers);
        }
        if (!Double.isFinite(stated)) {
            double lived = read(row, rates, "ax", numbers);
            // Up to 1 it may be the share of a year that every row has.
            stated = lived > 1 ? lived : Double.NaN;
        }
        return stated;
    }

    private double read(Row row, Column rates, String symbol, Numbers numbers) {
        return beside(rates, symbol)
                .filter(column -> Numbers.isNumber(row.get(column.index())))
                .map(column -> numbers.read(row, column.index(), column.title()))
                .orElse(Double.NaN);
    }

    /** The column of the same lives: under the same spanning heading, and with the same sex in its own. */
    private Optional<Column> beside(Column rates, String symbol) {
        List<Column> alike = columns.stream()
                .filter(column -> symbol(column).equals(symbol)
                        && column.group().equals(rates.group())
                        && Words.sexWithin(column.name()) == Words.sexWithin(rates.name()))
                .toList();
        return alike.size() == 1
                ? Optional.of(alike.get(0))
                : alike.stream()
                        .filter(column -> rest(column).equals(rest(rates)))
                        .min(Comparator.comparingInt(column -> Math.abs(column.index() - rates.index())));
    }

    private static String symbol(Column column) {
        return words(column).stream().filter(SYMBOLS::contains).findFirst().orElse("");
    }

    private static List<String> rest(Column column) {
        return words(column).stream().filter(word -> !SYMBOLS.contains(word)).toList();
    }

    /** "q(x)" is qx. */
    private static List<String> words(Column column) {
        String spaced =
                PARTED.matcher(String.join(" ", Words.of(column.name()))).replaceAll("$1x");
        return List.of(EXPECTANCY.matcher(spaced).replaceAll("ex").split(" ", -1));
    }
}

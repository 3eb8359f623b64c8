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
    private static final Pattern EXPECTANCY = Pattern.compile("life ?expectancy|expectation of life|lebenserwartung"
            + "|esperan[cz][ae] de vi(e|da)|speranza di vita|levensverwachting|medellivslangd|middellevetid");
    private static final Pattern SURVIVORS =
            Pattern.compile("number surviving|uberlebende|survivants|supervivientes|sopravviventi");
    private static final Pattern CENTRAL =
            Pattern.compile("central (death |mortality )?rates?|force of mortality|\\bmu( ?x)?\\b|\u03bc ?x?");
    private static final Pattern PARTED = Pattern.compile("\\b(?:n ?)?([qmldetap]) ?x\\b");

    /** Whether a heading names rates on the time lived, which are no probabilities. */
    static boolean isCentral(String heading) {
        List<String> words = words(heading);
        return words.contains("mx") && !words.contains("qx");
    }

    boolean holdsProbabilities(Column column) {
        return symbol(column).equals("qx");
    }

    boolean holdsRates(Column column) {
        String symbol = symbol(column);
        return !COUNTS.contains(Words.key(column.name()))
                && (symbol.isEmpty()
                        || symbol.equals("qx")
                        || (symbol.equals("mx")
                                && columns.stream()
                                        .noneMatch(other -> symbol(other).equals("qx"))));
    }

    /** That of an open group, from the columns that go with these rates: ex, 1/mx, Tx/lx or ax. NaN if there is none. */
    double lifeExpectancy(Row row, Column rates, Numbers numbers) {
        double stated = read(row, rates, "ex", numbers);
        if (Double.isNaN(stated)) {
            int places = beside(rates, "mx")
                    .map(column -> Units.perMany(column.name()))
                    .orElse(0);
            stated = Math.pow(10, places) / read(row, rates, "mx", numbers);
        }
        if (!Double.isFinite(stated)) {
            stated = read(row, rates, "tx", numbers) / read(row, rates, "lx", numbers);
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
                // Lx is the years lived, and lx the survivors.
                .filter(column -> symbol(column).equals(symbol)
                        && !(symbol.equals("lx") && column.name().contains("L"))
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
        List<String> words = words(column.name());
        return words.contains("qx")
                ? "qx"
                : words.stream().filter(SYMBOLS::contains).findFirst().orElse("");
    }

    private static List<String> rest(Column column) {
        return words(column.name()).stream()
                .filter(word -> !SYMBOLS.contains(word))
                .toList();
    }

    /** "q(x)" and "nqx" are qx. */
    private static List<String> words(String heading) {
        String spaced = PARTED.matcher(String.join(" ", Words.of(heading))).replaceAll("$1x");
        spaced = CENTRAL.matcher(EXPECTANCY.matcher(spaced).replaceAll("ex")).replaceAll("mx");
        return List.of((SURVIVORS.matcher(spaced).matches() ? "lx" : spaced).split(" ", -1));
    }
}

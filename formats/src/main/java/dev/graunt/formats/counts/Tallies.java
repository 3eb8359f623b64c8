package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Key;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.result.Decimals;
import dev.graunt.formats.table.Book;
import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.text.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every count of some files, by series. Two values for one cell must agree. */
final class Tallies {
    /** A series as the files state it. */
    record Name(@Nullable String population, @Nullable Sex sex) {}

    final Map<Name, Tally> bySeries = new HashMap<>();
    final FileScan scan;

    private final List<Book> books;
    private final @Nullable String population;
    private final @Nullable Sex sex;
    private @Nullable Table table;
    private String place = "";
    private long cells;

    /** Reads the files, with a population and a sex for the tables that state none. */
    Tallies(List<Book> books, ReadOptions options, @Nullable String population, @Nullable Sex sex) {
        this.books = books;
        this.population = population;
        this.sex = sex;
        scan = new FileScan(options, population, sex, this::add);
        scan.run(books);
    }

    @SuppressWarnings("ReferenceEquality") // Only to spare building the same name for every count.
    private void add(Count count) {
        if (count.table() != table) {
            table = count.table();
            place = count.table().sheet().place();
        }
        Tally tally = bySeries.computeIfAbsent(new Name(count.population(), count.sex()), unused -> new Tally());
        tally.sheets.add(place);
        cells -= tally.size();
        double earlier = tally.add(count);
        cells += tally.size();
        if (cells > Limits.CELLS) {
            throw Limits.exceeded(count.place(), Limits.CELLS, "cells");
        }
        if (bySeries.size() > Limits.SERIES) {
            throw Limits.exceeded(count.place(), Limits.SERIES, "series");
        }
        if (earlier == count.value()) {
            scan.account.noteEach("values given again, and counted once", count::place);
        } else if (!Double.isNaN(earlier) && !Double.isNaN(count.value())) {
            throw disagreement(count);
        }
    }

    /** Keeping each value's line would take half as much memory again, so the earlier one is found by a second pass. */
    private IllegalArgumentException disagreement(Count later) {
        int[] slots = Tally.slots(later);
        new FileScan(scan.options, population, sex, first -> {
                    if (Objects.equals(first.population(), later.population())
                            && first.sex() == later.sex()
                            && !Double.isNaN(first.value())
                            && first.value() != later.value()
                            && Arrays.stream(Tally.slots(first))
                                    .anyMatch(slot -> slot == slots[0] || slot == slots[slots.length - 1])) {
                        throw new IllegalArgumentException(describe(first, later));
                    }
                })
                .run(books);
        return new IllegalArgumentException(later.place() + ": the file changed while it was being read");
    }

    private static String describe(Count first, Count later) {
        return "two values disagree for the "
                + (later.sex() == null ? "" : later.sex().label() + " ")
                + later.measure().noun()
                + " at age " + later.ageText() + " in " + later.yearText() + ": " + Decimals.shortest(first.value())
                + " (" + first.place()
                + ") and " + Decimals.shortest(later.value()) + " (" + later.place() + ")" + advice(first, later);
    }

    private static String advice(Count first, Count later) {
        if (!first.table().sheet().equals(later.table().sheet())) {
            return later.table().sheet().name().isEmpty()
                    ? "; give only one of the files, or say what each holds as in --measures deaths,exposure"
                    : "; choose sheets with --sheet, or make each a population with --columns population=sheet";
        }
        List<Column> differing = new ArrayList<>(later.table().header().columns());
        Stream.of(Key.AGE, Key.YEAR, Key.SEX, Key.POPULATION)
                .map(later.table().header()::column)
                .forEach(differing::remove);
        differing.removeIf(column -> column.isAcross()
                || Measure.ofHeading(column.name()) != null
                || first.row().get(column.index()).equals(later.row().get(column.index())));
        differing.sort(
                Comparator.comparing(column -> Numbers.isNumber(later.row().get(column.index()))));
        if (differing.isEmpty() || Words.sex(differing.get(0).name()) != null) {
            return "";
        }
        Column column = differing.get(0);
        return "; the rows differ in the column " + quote(column.title()) + ", so keep one kind with --where "
                + quote(column.title() + "=" + later.row().get(column.index()))
                + ", or make each a population with --columns "
                + quote("population=" + column.title());
    }
}

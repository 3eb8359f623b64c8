package dev.graunt.formats.counts;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.table.Book;
import dev.graunt.formats.table.Sheet;
import dev.graunt.formats.text.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Every count of some files, by series. Two values for one cell must be the same row twice, unless they are to be added. */
final class Tallies {
    /** A series as the files state it. */
    record Name(@Nullable String population, @Nullable Sex sex) {}

    final Map<Name, Parts> bySeries = new HashMap<>();
    final FileScan scan;

    private final Repeats repeats;
    private final Sums sums = new Sums();
    private final LongStream.Builder addedRows = LongStream.builder();
    private @Nullable Sheet sheet;
    private String place = "";
    private long cells;
    private boolean repeated;

    /** Reads the files, with a population and a sex for the tables that state none. */
    Tallies(List<Book> books, ReadOptions options, @Nullable String population, @Nullable Sex sex) {
        repeats = new Repeats(sink -> new FileScan(options, population, sex, sink).run(books));
        scan = new FileScan(options, population, sex, this::add);
        scan.run(books);
        if (options.sum) {
            repeats.checkDistinct(addedRows.build().toArray());
            sums.check(scan.account);
        } else if (repeated) {
            repeats.checkSameKind();
        }
    }

    @SuppressWarnings("ReferenceEquality") // Only to spare building the same name for every count.
    private void add(Count count) {
        if (count.sheet() != sheet) {
            sheet = count.sheet();
            place = count.sheet().place();
        }
        Name name = new Name(count.population(), count.sex());
        Parts parts = bySeries.computeIfAbsent(name, unused -> new Parts());
        parts.singles.note(place, count);
        Parts.Part part = Parts.Part.of(count, scan.options.sum);
        Tally tally = parts.tally(part);
        cells -= tally.size();
        if (scan.options.sum) {
            sums.add(name, part, count);
            sum(tally, count);
        } else {
            keep(tally, count);
        }
        cells += tally.size();
        if (cells > Limits.CELLS) {
            throw Limits.exceeded(count.place(), Limits.CELLS, "cells");
        }
        if (bySeries.size() > Limits.SERIES) {
            throw Limits.exceeded(count.place(), Limits.SERIES, "series");
        }
    }

    private void keep(Tally tally, Count count) {
        double earlier = tally.keep(count, count.value());
        if (Double.isNaN(earlier)) {
            return;
        }
        repeated = true;
        if (earlier == count.value()) {
            scan.account.noteEach("values given again, and counted once", count::place);
        } else if (earlier != Tally.MISSING && !Double.isNaN(count.value())) {
            throw repeats.disagreement(count);
        }
    }

    private void sum(Tally tally, Count count) {
        if (count.value() > 0) {
            addedRows.add(Repeats.hash(count));
        }
        double earlier = tally.add(count);
        if (Double.isNaN(earlier)) {
            return;
        }
        scan.account.noteEach("values added to others of their cell", count::place);
        if (!count.measure().isCount()) {
            scan.account.warn("rates cannot be added, so cells with several have none");
        } else if (earlier == Tally.MISSING || Double.isNaN(count.value())) {
            scan.account.warnEach("sums with a missing part are missing", count::place);
        }
    }
}

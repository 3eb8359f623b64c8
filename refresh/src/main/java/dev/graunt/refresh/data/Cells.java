package dev.graunt.refresh.data;

import dev.graunt.engine.data.Cell;
import dev.graunt.refresh.data.StoredCell.Change;
import dev.graunt.refresh.output.InputOutcome;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.refresh.state.Store;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The cells that have taken effect: an entry for each series and year. */
final class Cells {
    record Year(int year, Map<Integer, StoredCell> byAge) {}

    /** A cell that waits to take effect: its first record, and all its records merged. */
    record Pending(CellUpdate first, StoredCell merged) {}

    private final Shelf<Year> years;

    Cells(Store store) {
        years = new Shelf<>(store, "cells", Year.class);
    }

    /** Merges the cells in, and counts them by what they changed. */
    InputOutcome.Counts apply(String series, Collection<Pending> cells) {
        Map<Change, Integer> counts = new EnumMap<>(Change.class);
        Map<Integer, Map<Integer, StoredCell>> touched = new TreeMap<>();
        for (Pending cell : cells) {
            Map<Integer, StoredCell> byAge =
                    touched.computeIfAbsent(cell.first().year(), year -> new TreeMap<>(year(series, year)));
            StoredCell stored = byAge.getOrDefault(cell.first().age(), StoredCell.EMPTY);
            counts.merge(stored.changeBy(cell.merged()), 1, Integer::sum);
            byAge.put(cell.first().age(), stored.merge(cell.merged()));
        }
        touched.forEach((year, byAge) -> years.put(series + "/" + year, new Year(year, byAge)));
        return new InputOutcome.Counts(
                counts.getOrDefault(Change.ADDED, 0),
                counts.getOrDefault(Change.REVISED, 0),
                counts.getOrDefault(Change.OLDER, 0),
                counts.getOrDefault(Change.SAME, 0));
    }

    boolean wouldChange(String series, CellUpdate update) {
        Change change = year(series, update.year())
                .getOrDefault(update.age(), StoredCell.EMPTY)
                .changeBy(StoredCell.of(update));
        return change == Change.ADDED || change == Change.REVISED;
    }

    /** The series' cells for single ages. */
    List<Cell> load(String series) {
        List<Cell> cells = new ArrayList<>();
        for (Year year : years.under(series).values()) {
            year.byAge().forEach((age, stored) -> {
                Cell cell = stored.toCell(year.year(), age);
                if (cell != null && !cell.openAge()) {
                    cells.add(cell);
                }
            });
        }
        return cells;
    }

    private Map<Integer, StoredCell> year(String series, int year) {
        return years.getOrDefault(series + "/" + year, new Year(year, Map.of())).byAge();
    }
}

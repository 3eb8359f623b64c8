package dev.graunt.formats.counts;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.formats.layout.AgeLabel;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.YearLabel;
import dev.graunt.formats.table.Row;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The groups of ages and of years in one table. Beside their single ages and years they are subtotals; else they are refused. */
final class Groups {
    private record Group(int year, boolean ofYears, AgeLabel ages) {}

    static final String ADVICE = "; single years of age are needed, and --ungroup estimates them";

    private static final int MOST = 100_000;

    private final Table table;
    private final boolean ungroups;
    private final boolean sums;
    private final Map<Integer, BitSet> singles = new HashMap<>();
    private final Map<Group, Integer> lines = new LinkedHashMap<>();

    Groups(Table table, ReadOptions options) {
        ungroups = options.ungroup;
        sums = options.sum;
        this.table = table;
    }

    /** Notes a cell, and says whether it is a group that is not read. Where rows are added, {@link Subtotals} needs them. */
    boolean isGroup(Row row, AgeLabel age, YearLabel year) {
        boolean ofYears = year.kind() == YearLabel.Kind.GROUP;
        if (!ofYears && age.kind() != AgeLabel.Kind.GROUP) {
            BitSet ages = singles.computeIfAbsent(year.year(), unused -> new BitSet());
            ages.set(age.first(), age.kind() == AgeLabel.Kind.SINGLE || ages.get(age.first()));
            return false;
        }
        if (!ofYears && ungroups) {
            singles.computeIfAbsent(year.year(), unused -> new BitSet());
            return false;
        }
        lines.putIfAbsent(new Group(year.year(), ofYears, age), row.line());
        if (lines.size() > MOST) {
            check();
            lines.clear();
        }
        return ofYears || !sums || age.last() > AgeRange.MAX_AGE;
    }

    void check() {
        lines.forEach((group, line) -> {
            BitSet ages = singles.get(group.year);
            if (group.ofYears && ages == null) {
                throw new IllegalArgumentException(
                        table.sheet().place(line) + ": the years are grouped, as in the period from " + group.year
                                + "; single calendar years are needed");
            }
            if (!group.ofYears && (ages == null || ages.nextClearBit(group.ages.first()) <= group.ages.last())) {
                throw new IllegalArgumentException(table.sheet().place(line) + ": the ages are grouped, as in "
                        + group.ages.first() + "-" + group.ages.last() + ADVICE);
            }
        });
    }
}

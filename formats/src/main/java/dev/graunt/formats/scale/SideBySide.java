package dev.graunt.formats.scale;

import dev.graunt.formats.layout.AgeLabel;
import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Header;
import dev.graunt.formats.layout.Key;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.TableScan;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.table.MappedSheet;
import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.table.Row;
import dev.graunt.formats.table.Sheet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Parts tables that stand side by side, each with its own column of ages. */
final class SideBySide {
    private static final Set<String> AGE_WORDS = Words.set("age ages alter edad eta leeftijd idade alder");
    private static final int MOST_BLOCKS = 100;

    /** The columns of one table, and that of its ages. */
    private record Block(BitSet columns, int ages) {}

    private SideBySide() {}

    /** The sheet itself, or a view of it for each of its blocks of columns, in which the other blocks are empty. */
    static List<Sheet> views(Sheet sheet) {
        NavigableMap<Integer, List<Block>> blocksFromLine = new TreeMap<>();
        TableScan.run(sheet, Map.of(), new TableScan.Visitor() {
            @Override
            public TableScan.@Nullable Body table(Table table) {
                blocksFromLine.put(table.header().row().line(), blocks(table.header()));
                return null;
            }

            @Override
            public void doubtful(String sentence) {
                // The pass that reads the rates says it.
            }
        });
        int most = blocksFromLine.values().stream().mapToInt(List::size).max().orElse(0);
        if (most > MOST_BLOCKS) {
            throw new IllegalArgumentException(sheet.place() + " has over " + MOST_BLOCKS + " columns of ages");
        }
        return most < 2
                ? List.of(sheet)
                : IntStream.range(0, most)
                        .<Sheet>mapToObj(block -> new MappedSheet(sheet, row -> only(row, blocksFromLine, block)))
                        .toList();
    }

    private static Row only(Row row, NavigableMap<Integer, List<Block>> blocksFromLine, int block) {
        Map.Entry<Integer, List<Block>> table = blocksFromLine.floorEntry(row.line());
        if (table == null
                || (table.getValue().isEmpty() && block == 0)
                || row.isComment()
                || (table.getKey() != row.line() && row.filled().stream().noneMatch(Numbers::isNumber))) {
            return row;
        }
        if (block >= table.getValue().size()) {
            return Row.of(row.line(), List.of());
        }
        BitSet kept = table.getValue().get(block).columns();
        Row left = table.getKey() == row.line()
                ? row.with(table.getValue().get(block).ages(), Key.AGE.label())
                : row;
        for (int i = 0; i < row.size(); i++) {
            left = kept.get(i) || row.get(i).isEmpty() ? left : left.with(i, "");
        }
        return left;
    }

    /** The columns of each block; none if there is one table. Rates take the ages to their left, unless all stand to the right. */
    private static List<Block> blocks(Header header) {
        if (header.column(Key.AGE) == null) {
            return List.of();
        }
        List<Column> columns = new ArrayList<>(header.columns());
        List<Column> telling = columns.stream()
                .filter(column -> holdsAges(header, column) || holdsRates(header, column))
                .toList();
        if (!holdsAges(header, telling.get(0)) && holdsAges(header, telling.get(telling.size() - 1))) {
            Collections.reverse(columns);
        }
        List<List<Column>> runs = new ArrayList<>(List.of(new ArrayList<>()));
        List<Column> waiting = new ArrayList<>();
        for (Column column : columns) {
            waiting.add(column);
            if (holdsRates(header, column)) {
                if (hasAges(header, waiting) && hasAges(header, runs.get(runs.size() - 1))) {
                    runs.add(new ArrayList<>());
                }
                runs.get(runs.size() - 1).addAll(waiting);
                waiting.clear();
            }
        }
        runs.get(runs.size() - 1).addAll(waiting);
        return runs.size() < 2
                ? List.of()
                : runs.stream().map(run -> withSharedKeys(header, run)).toList();
    }

    /** A year or a sex that is stated once serves every block. */
    private static Block withSharedKeys(Header header, List<Column> run) {
        BitSet kept = new BitSet();
        run.forEach(column -> kept.set(column.index()));
        header.keys().forEach((key, shared) -> {
            if (key != Key.AGE && run.stream().noneMatch(column -> sameName(column, shared))) {
                kept.set(shared.index());
            }
        });
        Column ages = run.stream()
                .filter(column -> holdsAges(header, column))
                .findFirst()
                .orElseThrow();
        return new Block(kept, run.contains(header.column(Key.AGE)) ? header.index(Key.AGE) : ages.index());
    }

    private static boolean hasAges(Header header, List<Column> columns) {
        return columns.stream().anyMatch(column -> holdsAges(header, column));
    }

    /** By its heading and its fields, or without a heading by fields that count up. */
    static boolean holdsAges(Header header, Column column) {
        Column own = header.column(Key.AGE);
        if (own == null || column.equals(own)) {
            return own != null;
        }
        List<String> fields =
                column.sample().stream().filter(field -> !field.isEmpty()).toList();
        if (column.name().isEmpty()) {
            return fields.size() > 2
                    && fields.stream().allMatch(field -> field.matches("\\d{1,3}"))
                    && IntStream.range(1, fields.size())
                            .allMatch(i -> Integer.parseInt(fields.get(i)) == Integer.parseInt(fields.get(i - 1)) + 1);
        }
        return (sameName(column, own) || Words.of(column.name()).stream().anyMatch(AGE_WORDS::contains))
                && (fields.isEmpty() || AgeLabel.parse(fields.get(0)) != null)
                && 2
                                * fields.stream()
                                        .filter(field -> AgeLabel.parse(field) != null)
                                        .count()
                        >= fields.size();
    }

    private static boolean holdsRates(Header header, Column column) {
        return column.isNumeric()
                && !column.name().isEmpty()
                && !holdsAges(header, column)
                && header.keys().values().stream().noneMatch(key -> sameName(column, key));
    }

    private static boolean sameName(Column one, Column other) {
        return Words.key(one.name()).equals(Words.key(other.name()));
    }
}

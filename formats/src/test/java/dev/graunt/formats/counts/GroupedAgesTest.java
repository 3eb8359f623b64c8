package dev.graunt.formats.counts;

import static dev.graunt.formats.counts.ReadOptions.DEFAULTS;
import static dev.graunt.formats.counts.Readings.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.Cell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupedAgesTest {
    private static final ReadOptions UNGROUP = DEFAULTS.withUngroup(true);
    private static final String HEADER = "year,age,deaths,exposure\n";

    private static double exposure(int age) {
        return 1e5 * Math.exp(-rate(age) / 0.1);
    }

    private static double rate(int age) {
        return 0.01 * Math.exp(0.1 * (age - 60));
    }

    private static double deaths(int age) {
        return rate(age) * exposure(age);
    }

    private static double sum(int first, int last, IntToDoubleFunction count) {
        return IntStream.rangeClosed(first, last).mapToDouble(count).sum();
    }

    /** A row for some ages of a Gompertz population. */
    private static String row(String label, int first, int last) {
        return String.format(
                Locale.ROOT,
                "2010,%s,%.6f,%.6f\n",
                label,
                sum(first, last, GroupedAgesTest::deaths),
                sum(first, last, GroupedAgesTest::exposure));
    }

    private static String fives(int first, int last) {
        return IntStream.iterate(first, age -> age < last, age -> age + 5)
                .mapToObj(age -> row(age + "-" + (age + 4), age, age + 4))
                .collect(Collectors.joining());
    }

    private static List<Cell> cells(String... files) {
        return read(UNGROUP, files).series().get(0).cells();
    }

    private static double total(List<Cell> cells, int first, int last, ToDoubleFunction<Cell> count) {
        return cells.stream()
                .filter(cell -> cell.age() >= first && cell.age() <= last)
                .mapToDouble(count)
                .sum();
    }

    @Test
    void aGompertzCurveComesBackFromItsGroups() {
        Reading reading = read(UNGROUP, HEADER + fives(40, 89) + row("90+", 90, 120));
        List<Cell> cells = reading.series().get(0).cells();

        assertThat(cells)
                .hasSize(71)
                .allMatch(Cell::ungrouped)
                .filteredOn(Cell::openAge)
                .extracting(Cell::age)
                .containsExactly(110);
        assertThat(cells.subList(0, 50))
                .allSatisfy(cell -> assertThat(cell.deaths() / cell.exposure() / rate(cell.age()))
                        .isCloseTo(1, within(0.01)));
        assertThat(total(cells, 90, 110, Cell::deaths)).isCloseTo(sum(90, 120, GroupedAgesTest::deaths), within(1e-5));
        assertThat(reading.warnings())
                .anyMatch(warning -> warning.contains("--ungroup"))
                .anyMatch(warning -> warning.contains("90+") && warning.contains("extrapolated"));
    }

    @Property(seed = "1", tries = 40, shrinking = ShrinkingMode.OFF)
    void eachGroupKeepsItsTotalWhateverTheGroupsOfTheOtherMeasure(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> files = new ArrayList<>();
        List<Consumer<List<Cell>>> checks = new ArrayList<>();
        for (boolean died : List.of(true, false)) {
            List<String> rows = new ArrayList<>();
            for (int age = 30; age <= 110; ) {
                int first = age;
                boolean open = age > 84 && (age > 99 || random.nextBoolean());
                int last = open
                        ? 110
                        : age + (age == 30 ? 4 : List.of(0, 1, 4, 4, 9).get(random.nextInt(5)));
                int count =
                        (int) Math.round(sum(first, last, died ? GroupedAgesTest::deaths : GroupedAgesTest::exposure)
                                * (died ? 0.001 : 0.01)
                                * (1 + random.nextDouble()));
                rows.add("2010," + (open ? first + "+" : first + "-" + last) + "," + count);
                if (!open || last - first > 10) {
                    checks.add(cells -> assertThat(total(cells, first, last, died ? Cell::deaths : Cell::exposure))
                            .as("%s-%s of %s", first, last, files)
                            .isCloseTo(count, within(1e-6)));
                }
                age = last + 1;
            }
            Collections.shuffle(rows, random);
            files.add("year,age," + (died ? "deaths\n" : "exposure\n") + String.join("\n", rows));
        }
        List<Cell> cells = cells(files.toArray(String[]::new));
        checks.forEach(check -> check.accept(cells));
    }

    @Test
    void subtotalsAndWiderGroupsChangeNothing() {
        String groups = HEADER + fives(40, 89) + row("90+", 90, 120);
        assertThat(cells(groups
                        + row("40-49", 40, 49)
                        + row("65+", 65, 120)
                        + row("42-61", 42, 61)
                        + row("Total", 40, 120)))
                .isEqualTo(cells(groups));
    }

    @Test
    void singleAgesStayAsTheyAre() {
        String singles = HEADER + row("98", 98, 98) + row("99", 99, 99) + row("100+", 100, 120);
        assertThat(cells(singles))
                .isEqualTo(read(DEFAULTS, singles).series().get(0).cells());
        assertThat(cells(HEADER + "2010,39,7,900\n" + fives(40, 59)).get(0)).isEqualTo(new Cell(2010, 39, 7, 900));
    }

    @Test
    void aMissingGroupIsNotFilledIn() {
        List<Cell> cells = cells(HEADER + fives(40, 54) + "2010,55-59,NA,400000\n" + fives(65, 79));
        assertThat(cells).noneMatch(cell -> cell.age() >= 60 && cell.age() <= 64);
        assertThat(cells)
                .filteredOn(cell -> Double.isNaN(cell.deaths()))
                .extracting(Cell::age)
                .containsExactly(55, 56, 57, 58, 59);
    }

    @Test
    void firstAgesStandForTheirGroups() {
        String firstAges = HEADER + fives(40, 89).replaceAll("-\\d+", "");
        assertThat(cells(firstAges + row("90+", 90, 120)))
                .isEqualTo(cells(HEADER + fives(40, 89) + row("90+", 90, 120)));
        assertThat(cells(firstAges)).last().matches(cell -> cell.age() == 85 && cell.openAge() && !cell.ungrouped());
    }

    @Test
    void partsAreAddedBeforeTheyAreSpread() {
        String split =
                "year,age,smoker,deaths,exposure\n2010,60-64,n,4,900\n2010,60-64,s,2,100\n2010,65-69,n,9,800\n2010,65-69,s,1,50";
        assertThat(read(UNGROUP.withSum(true), split).series().get(0).cells())
                .isEqualTo(cells(HEADER + "2010,60-64,6,1000\n2010,65-69,10,850"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "deaths|60-65 65-70 70-75|overlaps another",
                "deaths|62 67 72|the first, the middle or the last",
                "deaths|60-64 60-64 65-69|two values disagree for the deaths at age 60-64",
                "mx|60-64 65-69 70-74|rates for groups"
            })
    void groupsInDoubtAreRefused(String measure, String labels, String message) {
        String[] ages = labels.split(" ", -1);
        String rows = IntStream.range(0, ages.length)
                .mapToObj(i -> "2010," + ages[i] + "," + (i + 1) + ",900\n")
                .collect(Collectors.joining());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> cells("year,age," + measure + ",exposure\n" + rows))
                .withMessageContaining(message);
    }

    @Test
    void withoutTheOptionTheRefusalNamesIt() {
        for (String rows : List.of(fives(40, 59), fives(40, 59).replaceAll("-\\d+", ""))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> read(DEFAULTS, HEADER + rows))
                    .withMessageContaining("--ungroup");
        }
    }
}

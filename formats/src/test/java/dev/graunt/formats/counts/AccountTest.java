package dev.graunt.formats.counts;

import static dev.graunt.formats.counts.ReadOptions.DEFAULTS;
import static dev.graunt.formats.counts.Readings.lines;
import static dev.graunt.formats.counts.Readings.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Nothing in a file goes missing without a word. */
@PropertyDefaults(tries = 150, shrinking = ShrinkingMode.OFF)
class AccountTest {
    private static final Pattern LEDGER =
            Pattern.compile("of (\\d+) rows, (\\d+) gave (\\d+) values, (\\d+) had headings and (\\d+) w");
    private static final Pattern REASON =
            Pattern.compile("f0: skipped (?!the columns).*?: (\\d+), (the first )?at line");
    private static final List<String> NO_AGES = List.of("Babies", "6O", "over 99", "?", "", "#REF!", "Seniors", "60.5");

    @Property(seed = "1")
    void everyRowIsReadOrSkippedForAReasonAndNoDeathIsLost(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> rows = new ArrayList<>();
        Map<String, Integer> deaths = new TreeMap<>();
        int data = 0;
        int parts = 1 + random.nextInt(3);
        String town = random.nextBoolean() ? "Total" : "Oslo";
        for (int age = 60; age < 63 + random.nextInt(5); age++) {
            for (int part = 0; part < parts; part++, data++) {
                int count = random.nextInt(3);
                deaths.merge("male 2010 " + age, count, Integer::sum);
                rows.add("2010," + town + "," + age + ",m,P" + part + "," + count);
            }
        }
        List<String> others = List.of(
                "2010," + town + ",Total,m,P0,99",
                "2010," + town + ",Unknown,m,P0,1",
                "2010," + town + ",60,unknown,P0,1",
                "# checked",
                "Provisional figures",
                "Total,,,,,99");
        for (int i = random.nextInt(5); i > 0; i--) {
            rows.add(others.get(random.nextInt(others.size())));
        }
        Collections.shuffle(rows, random);
        rows.add(0, "Year,Town,Age,Sex,Product,Deaths");
        if (random.nextBoolean()) {
            rows.add(0, "Our claims");
        }
        Reading reading = read(DEFAULTS.withSum(parts > 1), String.join("\n", rows));

        assertThat(lines(reading))
                .as("%s", rows)
                .isEqualTo(deaths.entrySet().stream()
                        .map(cell -> cell.getKey() + " " + cell.getValue() + "/")
                        .toList());
        String account = String.join("\n", reading.account());
        Matcher ledger = LEDGER.matcher(account);
        assertThat(ledger.find()).isTrue();
        assertThat(IntStream.rangeClosed(1, 5).mapToObj(ledger::group).map(Integer::valueOf))
                .as("%s", rows)
                .containsExactly(rows.size(), data, data, 1, rows.size() - data - 1);
        assertThat(REASON.matcher(account)
                        .results()
                        .mapToInt(reason -> Integer.parseInt(reason.group(1)))
                        .sum())
                .as(account)
                .isEqualTo(rows.size() - data - 1);
    }

    @Property(seed = "2")
    void aRowWhoseAgeDoesNotReadIsAnErrorWhereverItStands(@ForAll long seed) {
        Random random = new Random(seed);
        String town = List.of("Total", "All", "Oslo", "Total country").get(random.nextInt(4));
        int size = 2 + random.nextInt(5);
        int damaged = random.nextInt(size);
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3));
        Collections.shuffle(order, random);
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Year", "Town", "Age", "Deaths")));
        for (int i = 0; i < size; i++) {
            rows.add(List.of("2010", town, i == damaged ? NO_AGES.get(random.nextInt(NO_AGES.size())) : "6" + i, "7"));
        }
        String text = rows.stream()
                .map(row -> order.stream().map(row::get).collect(Collectors.joining(";")))
                .collect(Collectors.joining("\n"));

        assertThatIllegalArgumentException()
                .as(text)
                .isThrownBy(() -> read(DEFAULTS, text))
                .withMessageContaining("line " + (damaged + 2));
    }
}

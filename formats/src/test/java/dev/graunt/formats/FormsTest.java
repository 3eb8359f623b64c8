package dev.graunt.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.data.Cell;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import dev.graunt.formats.scale.Tables;
import dev.graunt.formats.setting.SettingsFile;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Whatever the form in which a table is saved, each reader gives what the clean table says. */
@PropertyDefaults(tries = 100, shrinking = ShrinkingMode.OFF)
class FormsTest {
    @Property(seed = "1")
    void theDanishSampleGivesTheSameCells(@ForAll long seed) throws IOException {
        Form form = Form.draw(seed);
        Random random = new Random(seed);
        List<List<String>> rows = new ArrayList<>();
        List<Cell> expected = new ArrayList<>();
        for (String line : Files.readAllLines(Prerequisites.projectFile("data/denmark.csv"))) {
            if (line.startsWith("male,201") && line.matches("male,201[12],(0|1|8[0-3]|9[89]\\+?),.*")) {
                String[] field = line.split(",");
                boolean open = field[2].endsWith("+");
                expected.add(new Cell(
                        Integer.parseInt(field[1]),
                        Integer.parseInt(field[2].replace("+", "")),
                        Double.parseDouble(field[3]),
                        Double.parseDouble(field[4]),
                        open));
                rows.add(List.of(
                        List.of("M", "Men", "male").get(random.nextInt(3)),
                        field[1],
                        open && random.nextBoolean() ? "99 and over" : field[2],
                        form.number(field[3]),
                        form.number(field[4])));
            }
        }
        Collections.shuffle(rows, random);
        rows.add(
                0,
                random.nextBoolean()
                        ? List.of("Gender", "Year", "Age", "Dx", "ETR")
                        : List.of("sex", "year", "age", "deaths", "exposure"));
        if (random.nextBoolean()) {
            rows.add(List.of("Total", "", "", form.number("12345"), form.number("234567.5")));
        }
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4));
        Collections.shuffle(order, random);
        rows.replaceAll(row -> order.stream().map(row::get).toList());

        try (Scratch scratch = new Scratch()) {
            Path file = scratch.file("sample", form.bytes(rows));
            assertThat(CountsReader.read(List.of(file), ReadOptions.DEFAULTS).series())
                    .as("%s", form)
                    .singleElement()
                    .satisfies(series -> assertThat(series.cells()).hasSize(16).isEqualTo(expected));
        }
    }

    @Property(seed = "2")
    void aScaleGivesTheSameRates(@ForAll long seed) {
        Form form = Form.draw(seed);
        List<List<String>> rows = List.of(
                List.of(seed % 2 == 0 ? "Age" : "", "2020", "2021", "2022+"),
                List.of("64", form.number("0.011"), form.number("-0.0021"), "0"),
                List.of("65", form.number("0.012"), form.number("0.0135"), form.number("1.5") + "%"));

        try (Scratch scratch = new Scratch()) {
            Scale scale = Tables.anySex().scale(scratch.file("scale", form.bytes(rows)), null);
            assertThat(scale.rates()).as("%s", form).hasToString("Surface[ages 64-65, years 2020-2022]");
            assertThat(scale.rates().toArray()).containsExactly(0.011, -0.0021, 0, 0.012, 0.0135, 0.015);
        }
    }

    @Property(seed = "3")
    void aBaseTableGivesTheSameProbabilities(@ForAll long seed) {
        Form form = Form.draw(seed);
        List<List<String>> rows = List.of(
                List.of("Age", "qx"),
                List.of("118", form.number("0.5")),
                List.of("119", form.number("0.625")),
                List.of("120", form.number("1.000")));

        try (Scratch scratch = new Scratch()) {
            assertThat(Tables.anySex()
                            .baseFile(scratch.file("base", form.bytes(rows)), null)
                            .table()
                            .probabilities())
                    .as("%s", form)
                    .containsExactly(0.5, 0.625, 1.0);
        }
    }

    @Property(seed = "4")
    void settingsGiveTheSameValues(@ForAll long seed) {
        Form form = Form.draw(seed);
        List<Setting<?>> declared = new ArrayList<>(WindowSettings.ALL);
        declared.add(Setting.number("long-term-rate", 0.01, 0, 0.1, ""));
        List<List<String>> rows = List.of(
                List.of("setting", "value"),
                List.of("window-years", "30"),
                List.of("long-term-rate", form.number("0.0125")),
                List.of("exclude-years", "1918,2020-2021"));

        try (Scratch scratch = new Scratch()) {
            Map<String, String> read = SettingsFile.read(
                    scratch.file("basis", form.bytes(rows.subList(seed % 2 == 0 ? 0 : 1, 4))), declared, warning -> {});
            assertThat(Settings.parse(read, declared).overrides())
                    .as("%s", form)
                    .isEqualTo(Map.of(
                            "window-years", "30", "long-term-rate", "0.0125", "exclude-years", "1918,2020-2021"));
        }
    }
}

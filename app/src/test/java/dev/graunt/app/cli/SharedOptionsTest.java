package dev.graunt.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

class SharedOptionsTest {
    private static final AgeRange MODEL_AGES = new AgeRange(55, 89);

    @Command
    static final class Probe {
        @Mixin
        DataOptions data;

        @Mixin
        SettingOptions settings = new SettingOptions(WindowSettings.ALL);

        @Mixin
        OutputOptions output = new OutputOptions();
    }

    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private Probe parse(Object... args) {
        Probe probe = new Probe();
        new CommandLine(probe)
                .setErr(new PrintWriter(err, true))
                .parseArgs(Stream.concat(Stream.of(Prerequisites.projectFile("data/denmark.csv")), Stream.of(args))
                        .map(String::valueOf)
                        .toArray(String[]::new));
        return probe;
    }

    @Test
    void defaultAgesAreCutToTheDataWithoutAWord() {
        MortalityData data = parse("--sex", "male").data.data(new AgeRange(90, 110));

        assertThat(data.ages()).isEqualTo(new AgeRange(90, 98));
        assertThat(data.years()).isEqualTo(new YearRange(1974, 2012));
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void rangesAskedForAreCutWithAWarningOrRefused() {
        parse("--sex", "male", "--ages", "90-110", "--years", "1960-1980").data.data(MODEL_AGES);

        assertThat(err.toString()).contains("ages 90-110", "90-98", "years 1960-1980", "1974-1980");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        parse("--sex", "male", "--years", "1900-1910").data.data(MODEL_AGES))
                .withMessageContaining("1974-2012");
    }

    @Test
    void twoSexesNeedAChoice() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse().data.data(MODEL_AGES))
                .withMessageContaining("--sex female or --sex male");
    }

    @Test
    void optionsStandOverTheSettingsFile() throws IOException {
        Path file = Files.writeString(folder.resolve("basis.txt"), "window-years = 25\nseed = 7\nmin-years = 20\n");
        Probe probe = parse("--sex", "male", "--settings", file, "--window-years", 30, "--exclude-years", 2000);

        Settings settings = probe.settings.settings();
        Calibration calibration = probe.data.calibration(settings);

        assertThat(probe.settings.named()).isEqualTo(Map.of("window-years", "30", "seed", "7", "min-years", "20"));
        assertThat(calibration.window().years()).isEqualTo(new YearRange(1983, 2012));
        assertThat(calibration.window().excludedYears()).isEqualTo(YearSet.of(2000));
        assertThat(calibration.settings().get(WindowSettings.SEED)).isEqualTo(7);
    }

    @Test
    void theFormatFollowsTheEndingUnlessItIsNamed() {
        assertThat(parse().output.format()).isEqualTo(OutputFormat.TABLE);
        assertThat(parse("-o", folder.resolve("a.JSON")).output.format()).isEqualTo(OutputFormat.JSON);
        assertThat(parse("-o", folder.resolve("a.json"), "--format", "csv")
                        .output
                        .format())
                .isEqualTo(OutputFormat.CSV);
        assertThatThrownBy(() -> parse("--format", "xlsx")).hasMessageContaining("table, json, csv");
        assertThatThrownBy(() -> parse("-o", folder.resolve("no/a.csv"))).hasMessageContaining("no folder");
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNoOther() throws IOException {
        Path file = Files.writeString(folder.resolve("scale.csv"), "old");

        assertThatThrownBy(() -> parse("-o", file).output.stream(out -> {
                    out.print("half");
                    out.flush();
                    throw new IllegalArgumentException("stopped");
                }))
                .hasMessage("stopped");

        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("scale.csv");
    }
}

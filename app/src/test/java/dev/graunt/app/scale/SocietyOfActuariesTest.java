package dev.graunt.app.scale;

import static dev.graunt.app.Run.graunt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Society of Actuaries' scales, and the figures of its report on MP-2021, made again on the command line. */
class SocietyOfActuariesTest {
    private static final int RETIREMENT_AGE = 62;

    private record Cell(int age, int year) {}

    @TempDir
    Path folder;

    /** As root mean square over the whole published table. */
    @ParameterizedTest
    @CsvSource({
        "mp-2017, mp-2017, 2015, 0.0003",
        "mp-2018, mp-2017, 2016, 0.0003",
        "mp-2020, mp-2020, 2018, 0.00034",
        "mp-2021, mp-2020, 2019, 0.00034"
    })
    void reproducesThePublishedScales(String table, String method, int lastYear, double limit) throws IOException {
        Path data = method.equals("mp-2017") ? Prerequisites.sharedFile("data/tidy/usa-ssa.csv") : trusteesReport();
        for (String sex : List.of("male", "female")) {
            JsonNode scale = graunt(
                            "scale",
                            data,
                            "--sex=" + sex,
                            "--ages=15-97",
                            "--years=1950-" + lastYear,
                            "--method=" + method,
                            "--band-replicates=0",
                            "--format=json")
                    .json();
            Map<Cell, Double> published = publishedScale(table, sex);
            double distance = Math.sqrt(published.entrySet().stream()
                    .mapToDouble(rate ->
                            scale.requiredAt("/rates/" + (rate.getKey().age - 15) + "/" + (rate.getKey().year - 1951))
                                            .asDouble()
                                    - rate.getValue())
                    .map(error -> error * error)
                    .average()
                    .orElseThrow());

            assertThat(scale.get("basis").asText()).isEqualTo("q");
            assertThat(published).hasSize(101 * (lastYear + 18 - 1950));
            assertThat(distance).as(sex).isLessThan(limit);
        }
    }

    /** Table D.1 of the report, for females aged 50. */
    @Test
    void reproducesTheLoadedRates() throws IOException {
        JsonNode q = graunt(
                        "value",
                        "--base=" + Files.writeString(folder.resolve("base.csv"), "age,qx\n50,0.001\n51,1\n"),
                        "--base-year=2019",
                        "--scale=" + scaleFile("mp-2021", "female"),
                        "--sex=female",
                        "--loads=2020:15%,2021:10%,2022:8%,2023:5%,2024:3%,2025:2%,2026:2%",
                        "--year=2019",
                        "--rates-to=2026",
                        "--format=json")
                .json()
                .requiredAt("/values/0");

        assertThat(IntStream.range(1, q.size())
                        .mapToDouble(i -> 1 - q.get(i).asDouble() / q.get(i - 1).asDouble())
                        .toArray())
                .containsExactly(
                        new double[] {-0.1386, 0.0520, 0.0260, 0.0346, 0.0252, 0.0153, 0.0053}, within(0.0001));
    }

    /** Table 1.1 of the report. Its monthly annuity is the yearly annuity-due less 11/24 of the first payment. */
    @ParameterizedTest
    @CsvSource({"mp-2020, male", "mp-2020, female", "mp-2021, male", "mp-2021, female"})
    void reproducesTheAnnuities(String table, String sex) throws IOException {
        Map<Cell, Double> employees = xtbml(shared("pri-2012-employee-" + sex + ".xml"));
        Map<Cell, Double> retirees = xtbml(shared("pri-2012-retiree-" + sex + ".xml"));
        Path base = Files.writeString(
                folder.resolve("base.csv"),
                IntStream.rangeClosed(25, 120)
                        .mapToObj(
                                age -> age + "," + (age < RETIREMENT_AGE ? employees : retirees).get(new Cell(age, 0)))
                        .collect(Collectors.joining("\n", "age,qx\n", "\n")));
        JsonNode forLife = annuitiesDue(base, table, sex);
        JsonNode firstPayment = annuitiesDue(base, table, sex, "--term=1");

        assertThat(rows(shared("mp-2021-report-annuities.csv")))
                .filteredOn(row -> row[0].equalsIgnoreCase(table) && row[1].equals(sex))
                .hasSize(8)
                .allSatisfy(row -> {
                    String place = "/" + (Integer.parseInt(row[2]) - 25) + "/annuity";
                    double monthly = forLife.requiredAt(place).asDouble()
                            - 11.0 / 24 * firstPayment.requiredAt(place).asDouble();
                    assertThat(String.format(Locale.ROOT, "%.4f", monthly)).isEqualTo(row[3]);
                });
    }

    private static JsonNode annuitiesDue(Path base, String table, String sex, String... more) {
        return graunt(Stream.concat(
                                Stream.of(
                                        "value",
                                        "--base=" + base,
                                        "--base-year=2012",
                                        "--scale=" + scaleFile(table, sex),
                                        "--sex=" + sex,
                                        "--year=2021",
                                        "--interest=4%",
                                        "--timing=advance",
                                        "--from-age=" + RETIREMENT_AGE,
                                        "--format=json"),
                                Stream.of(more))
                        .toArray())
                .json()
                .required("values");
    }

    /** The probabilities of the 2023 Trustees Report, as deaths on the Human Mortality Database's exposures. */
    private Path trusteesReport() throws IOException {
        Map<String, Double> exposures = rows(Prerequisites.sharedFile("data/tidy/usa.csv")).stream()
                .collect(Collectors.toMap(
                        row -> String.join(",", row[0], row[1], row[2]), row -> Double.valueOf(row[4])));
        List<String> lines = new ArrayList<>(List.of("sex,year,age,deaths,exposure"));
        for (String[] row : rows(shared("ssa-q-tr2023.csv"))) {
            String cell = String.join(",", row[0], row[1], row[2]);
            Double exposure = exposures.get(cell);
            if (exposure != null && Integer.parseInt(row[2]) < 100) {
                lines.add(cell + "," + -Math.log1p(-Double.parseDouble(row[3])) * exposure + "," + exposure);
            }
        }
        return Files.write(folder.resolve("usa.csv"), lines);
    }

    private static Map<Cell, Double> publishedScale(String table, String sex) throws IOException {
        Path file = scaleFile(table, sex);
        return file.toString().endsWith(".xml")
                ? xtbml(file)
                : rows(file).stream()
                        .filter(row -> row[2].equals(sex))
                        .collect(Collectors.toMap(
                                row -> new Cell(Integer.parseInt(row[0]), Integer.parseInt(row[1])),
                                row -> Double.valueOf(row[3])));
    }

    /** A table by age alone has the year 0. */
    private static Map<Cell, Double> xtbml(Path file) throws IOException {
        Map<Cell, Double> rates = new HashMap<>();
        Matcher tag =
                Pattern.compile("<Axis t=\"(\\d+)\">|<Y t=\"(\\d+)\">([^<]+)<").matcher(Files.readString(file));
        for (int age = -1; tag.find(); ) {
            if (tag.group(1) != null) {
                age = Integer.parseInt(tag.group(1));
            } else {
                int at = Integer.parseInt(tag.group(2));
                rates.put(age < 0 ? new Cell(at, 0) : new Cell(age, at), Double.valueOf(tag.group(3)));
            }
        }
        return rates;
    }

    private static List<String[]> rows(Path csv) throws IOException {
        return Files.readAllLines(csv).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static Path scaleFile(String table, String sex) {
        return shared(table.equals("mp-2021") ? "mp-2021-long.csv" : table + "-" + sex + ".xml");
    }

    private static Path shared(String name) {
        return Prerequisites.sharedFile("data/scales/" + name);
    }
}

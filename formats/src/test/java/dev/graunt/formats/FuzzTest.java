package dev.graunt.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import dev.graunt.formats.scale.RateTables;
import dev.graunt.formats.scale.ScaleFormat;
import dev.graunt.formats.scale.ScaleWriter;
import dev.graunt.formats.scale.Tables;
import dev.graunt.formats.setting.SettingsFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Damages good files at random. Every reader must end in a result or in an error that names the file. The environment
 * variable GRAUNT_FUZZ_RUNS lengthens the run.
 */
@Timeout(value = 20, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
    private static final int RUNS = Integer.parseInt(System.getenv().getOrDefault("GRAUNT_FUZZ_RUNS", "500"));
    private static final List<String> PIECES = List.of(
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "\"",
            "-",
            "+",
            ".",
            ":",
            "#",
            "=",
            "%",
            "<",
            ">",
            "{",
            "[",
            "\0",
            "\u00ff",
            "e999",
            "1e308",
            "0",
            "131",
            "1500",
            "2500",
            "99999999999",
            "1,234",
            "110+",
            "Y_OPEN",
            "5-9",
            "2010-2014",
            "31.12.2010",
            "1959-",
            "Total",
            "male",
            "Age",
            "Year",
            "Deaths",
            "population",
            "initial exposure",
            "mx",
            "NA",
            "\nFemales\n",
            "null",
            "</Axis>",
            "&x;");
    private static final List<String> COUNTS = List.of(
            "sex,year,age,deaths,exposure\nmale,2010,64,10,1000.5\nmale,2010,65+,12,900\nfemale,2011,64,8,\"1,100.5\"\n",
            "X, Population size\tLast modified: 15 Mar 2023;  Methods Protocol: v6\n\n Year Age Female Male Total\n 1958 0 1.00 2.00 3.00\n 1959- 0 2.00 2.00 4.00\n 1959+ 0 3.00 . 5.00\n 1960 0 3.00 2.00 5.00\n",
            "GENESIS\nGestorbene;;;\n;;2010;2011\nmännlich;unter 1 Jahr;1.234,5;-\nmännlich;1 Jahre und mehr;3;4\n___\n\"a\nb\"\n",
            "Deaths\nYear,0,1,2+\n2010,1,2,3\n2011,4,5,6\nExposure\nYear,0,1+\n2010,100,200\n2011,400,500\n",
            "freq,age,sex,geo\\TIME_PERIOD\tpop 2018\tpop 2019\nA,Y_LT1,F,AT\t45 p\t46\nA,Y1,F,AT\t: \t47\nA,Y_OPEN,F,AT\t5\t6\n",
            "country,year,age,measure,value\nDK,2010,1,deaths,3\nDK,2010,1,mx,0.01\nSE,2010,1,initial exposure,300\nSE,2010,1,deaths,3\n");

    @Test
    void deathsAndExposures() throws IOException {
        List<byte[]> seeds = new ArrayList<>(COUNTS.stream()
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList());
        seeds.add(Scratch.workbook(
                "Male deaths", "age|2010|2011\n0|1|2\n1+|3|4", "Male pop", "age|2010|2011\n0|10|20\n1+|30|40"));
        fuzz(
                seeds,
                file -> CountsReader.read(List.of(file), ReadOptions.DEFAULTS)
                        .series()
                        .forEach(series ->
                                assertThat(List.copyOf(series.cells())).isNotEmpty()));
    }

    @Test
    void scalesAndBaseTables() throws IOException {
        Surface rates = Surface.of(new AgeRange(64, 65), new YearRange(2020, 2021), (age, year) -> 0.01);
        Scale scale =
                new Scale("constant", rates, 2019, new Scale.Band(rates, rates, 0.9, "bootstrap"), List.of("A note."));
        List<byte[]> seeds = new ArrayList<>(List.of("Age,qx\n64,0.01\n65,0.02\n".getBytes(StandardCharsets.UTF_8)));
        for (ScaleFormat format : ScaleFormat.values()) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            ScaleWriter.write(Tables.approved(scale, "An actuary", "Reviewed"), format, out);
            seeds.add(out.toByteArray());
        }
        fuzz(seeds, file -> new RateTables(null, warning -> {}).scale(file, null));
        fuzz(
                seeds.subList(0, 1),
                file -> new RateTables(null, warning -> {}).baseFile(file, null).table());
    }

    @Test
    void settings() throws IOException {
        fuzz(
                List.of(
                        "# basis\nwindow-years = 30\nages: 20-90\nexclude-years 2020\n"
                                .getBytes(StandardCharsets.UTF_8),
                        "Title\nsetting;value;note\nseed;3;x\n\"ages\";\"20-90\";\n".getBytes(StandardCharsets.UTF_8),
                        "{\"seed\": 3, \"exclude-years\": [2020, 2021]}".getBytes(StandardCharsets.UTF_8)),
                file -> SettingsFile.read(file, WindowSettings.ALL, warning -> {}));
    }

    private static void fuzz(List<byte[]> seeds, Consumer<Path> reader) throws IOException {
        Random random = new Random(8);
        int read = 0;
        try (Scratch scratch = new Scratch()) {
            for (int run = 0; run < RUNS; run++) {
                byte[] seed = seeds.get(run % seeds.size());
                byte[] damaged =
                        seed[0] == 'P' && random.nextInt(4) > 0 ? damageWithin(seed, random) : damage(seed, random);
                try {
                    reader.accept(scratch.file("fuzzed", damaged));
                    read++;
                } catch (RuntimeException e) {
                    if (e.getClass() != IllegalArgumentException.class
                            || !e.getMessage().matches("(?s).*(fuzzed|--population|countries).*")) {
                        throw new AssertionError(
                                "run " + run + " on:\n" + new String(damaged, StandardCharsets.ISO_8859_1), e);
                    }
                }
            }
        }
        assertThat(read).as("files that still read").isBetween(RUNS / 50, RUNS - RUNS / 50);
    }

    private static byte[] damage(byte[] seed, Random random) {
        StringBuilder text = new StringBuilder(new String(seed, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + random.nextInt(random.nextInt(5) == 0 ? 60 : 6));
            switch (random.nextInt(6)) {
                case 0 -> text.delete(from, to);
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
                case 2 -> text.setCharAt(from, (char) random.nextInt(256));
                default -> text.replace(from, to, PIECES.get(random.nextInt(PIECES.size())));
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Damages a workbook's parts, and packs them soundly again. */
    private static byte[] damageWithin(byte[] workbook, Random random) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Scratch scratch = new Scratch();
                ZipFile in = new ZipFile(scratch.file("book", workbook).toFile());
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry : in.stream().toList()) {
                byte[] part = in.getInputStream(entry).readAllBytes();
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(random.nextInt(6) == 0 ? damage(part, random) : part);
            }
        }
        return bytes.toByteArray();
    }
}

package dev.graunt.app.read;

import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The bundled Danish males in five-year groups, with 95+ last. */
public final class GroupedDenmark {
    private GroupedDenmark() {}

    public static Path write(Path folder) throws IOException {
        Map<String, double[]> groups = new LinkedHashMap<>();
        for (String line : Files.readAllLines(Prerequisites.projectFile("data/denmark.csv"))) {
            if (line.startsWith("male,")) {
                String[] cells = line.split(",", -1);
                int first = Integer.parseInt(cells[2].replace("+", "")) / 5 * 5;
                double[] sums = groups.computeIfAbsent(
                        "male," + cells[1] + "," + first + (first < 95 ? "-" + (first + 4) : "+"),
                        unused -> new double[2]);
                sums[0] += Double.parseDouble(cells[3]);
                sums[1] += Double.parseDouble(cells[4]);
            }
        }
        List<String> lines = new ArrayList<>(List.of("sex,year,age,deaths,exposure"));
        groups.forEach((key, sums) -> lines.add(key + "," + sums[0] + "," + sums[1]));
        return Files.write(folder.resolve("grouped.csv"), lines);
    }
}

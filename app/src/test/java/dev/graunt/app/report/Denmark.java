package dev.graunt.app.report;

import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The bundled data, and the same with a simulated shock. */
final class Denmark {
    static final Path FILE = Prerequisites.projectFile("data/denmark.csv");

    private Denmark() {}

    /** Adds a 2013 that is the males' 2012 with 15% more deaths. */
    static Path withShock(Path folder) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(FILE));
        for (String line : List.copyOf(lines)) {
            String[] cells = line.split(",");
            if (line.startsWith("male,2012,")) {
                lines.add("male,2013," + cells[2] + "," + 1.15 * Double.parseDouble(cells[3]) + "," + cells[4]);
            }
        }
        return Files.write(folder.resolve("shock.csv"), lines);
    }
}

package dev.graunt.app.upgrade;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.graunt.app.service.ServiceHandle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;

/**
 * What is asked of a service before and after an upgrade. Each method gives the answers by their questions.
 *
 * @param populations those whose series stand still meanwhile
 * @param moving the one that does not, and is left out of the lists
 */
record Questions(List<String> populations, String moving) {
    private static final List<String> TEXT_FORMATS = List.of("csv", "long-csv", "json", "xtbml");

    /** The folder takes a workbook. */
    Map<String, String> onTheCommandLine(Operator operator, Path folder) throws IOException {
        List<String> commands = new ArrayList<>(List.of(
                "status",
                "status --format=json",
                "status --format=csv",
                "dead-letters",
                "dead-letters list --format=json",
                "configure denmark.male",
                "status held.male",
                "status approved.male",
                "export held.male --refresh=2 --format=json",
                "export rejected.male --refresh=2"));
        TEXT_FORMATS.forEach(format -> commands.add("export approved.male --format=" + format));
        for (String population : populations) {
            commands.add("status " + population + ".male --format=json");
            commands.add("export " + population + ".male");
        }
        Map<String, String> answers = new LinkedHashMap<>();
        commands.forEach(command -> answers.put(command, steady(operator.run((Object[]) command.split(" ")))));
        Path workbook = Files.createTempDirectory(folder, "export").resolve("scale.xlsx");
        operator.run("export", "approved.male", "-o", workbook);
        answers.put("export approved.male -o scale.xlsx", rows(workbook));
        return answers;
    }

    Map<String, String> overHttp(ServiceHandle service) {
        List<String> paths = new ArrayList<>(List.of("/api/series", "/api/alerts", "/api/dead-letters", "/health"));
        TEXT_FORMATS.forEach(format -> paths.add("/api/series/approved.male/scale?format=" + format));
        for (String population : List.of("held", "approved", "rejected")) {
            paths.add("/api/series/" + population + ".male/refreshes/2");
        }
        for (String population : populations) {
            for (String part : List.of(
                    "",
                    "/scale",
                    "/refreshes",
                    "/releases",
                    "/stability",
                    "/models",
                    "/models/m1/parameters",
                    "/models/m1/forecast")) {
                paths.add("/api/series/" + population + ".male" + part);
            }
        }
        Map<String, String> answers = new LinkedHashMap<>();
        for (String path : paths) {
            var response = ServiceHandle.eventually()
                    .pollInSameThread()
                    .until(() -> service.get(path), answer -> answer.statusCode() != 503);
            if (response.statusCode() != 200) {
                throw new AssertionError(path + " answered " + response.statusCode() + ": " + response.body());
            }
            answers.put(path, steady(response.body()));
        }
        return answers;
    }

    /** Without the items or lines about the series that moves. */
    private String steady(String answer) {
        String series = moving + ".male";
        if (!answer.contains(series)) {
            return answer;
        }
        if (!answer.startsWith("[") && !answer.startsWith("{")) {
            return answer.lines().filter(line -> !line.contains(series)).collect(Collectors.joining("\n"));
        }
        JsonNode whole = Answers.json(answer);
        JsonNode list = whole.isArray() ? whole : whole.get("series");
        return JsonNodeFactory.instance
                .arrayNode()
                .addAll(list.valueStream()
                        .filter(item -> !item.toString().contains(series))
                        .toList())
                .toString();
    }

    private static String rows(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
            for (var sheet : workbook.getSheets().toList()) {
                for (Row row : sheet.read()) {
                    lines.add(sheet.getName() + ": "
                            + row.stream()
                                    .map(cell -> cell == null ? "" : cell.getText())
                                    .collect(Collectors.joining(",")));
                }
            }
        }
        return String.join("\n", lines);
    }
}

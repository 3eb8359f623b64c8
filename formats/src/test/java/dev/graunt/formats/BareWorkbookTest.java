package dev.graunt.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.data.Cell;
import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** A workbook with the required parts alone: no styles and no shared strings. */
class BareWorkbookTest {
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";

    @Test
    void itIsRead() throws IOException {
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType="
                        + "'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + RELATIONS
                        + "'><sheets><sheet name='S' sheetId='1' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Type='" + RELATIONS
                        + "/worksheet' Target='sheet.xml'/></Relationships>",
                "xl/sheet.xml",
                "<worksheet><sheetData>" + row(1, "sex", "year", "age", "deaths", "exposure")
                        + row(2, "male", 2010, 60, 3, 200.5) + "</sheetData></worksheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }

        try (Scratch scratch = new Scratch()) {
            assertThat(CountsReader.read(List.of(scratch.file("bare.xlsx", bytes.toByteArray())), ReadOptions.DEFAULTS)
                            .series()
                            .get(0)
                            .cells())
                    .containsExactly(new Cell(2010, 60, 3, 200.5));
        }
    }

    private static String row(int number, Object... values) {
        return Stream.of(values)
                .map(value -> value instanceof Number
                        ? "<c><v>" + value + "</v></c>"
                        : "<c t='inlineStr'><is><t>" + value + "</t></is></c>")
                .collect(Collectors.joining("", "<row r='" + number + "'>", "</row>"));
    }
}

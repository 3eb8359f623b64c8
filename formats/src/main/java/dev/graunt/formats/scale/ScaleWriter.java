package dev.graunt.formats.scale;

import dev.graunt.engine.data.Surface;
import dev.graunt.engine.scale.Scale;
import dev.graunt.formats.result.Csv;
import dev.graunt.formats.result.ResultTable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Writes a scale with what it is and where it came from. Rates keep every digit. JSON, long CSV and xlsx carry its
 * {@link Companion}s too; wide CSV and XTbML, which valuation software loads as one table, hold the central scale alone.
 */
public final class ScaleWriter {
    /** A spreadsheet that splits at semicolons would start a cell here, inside our quotes. */
    private static final Pattern FORMULA_AFTER_SEMICOLON = Pattern.compile(";(?=\"*[=+@-])");

    private ScaleWriter() {}

    /** Leaves the stream open. */
    public static void write(ScaleExport export, ScaleFormat format, OutputStream out) throws IOException {
        Scale scale = export.scale();
        switch (format) {
            case JSON -> write(JsonScaleWriter.document(export), out);
            case CSV ->
                write(
                        preamble(export.centralAlone())
                                + ResultTable.of(scale.rates()).csv(),
                        out);
            case LONG_CSV -> write(preamble(export) + longTable(scale).csv(), out);
            case XTBML -> write(XtbmlWriter.document(export.centralAlone()), out);
            case XLSX -> workbook(export, out);
        }
        out.flush();
    }

    private static void write(String text, OutputStream out) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Two cells a row to a spreadsheet, and comment lines to R and pandas. */
    private static String preamble(ScaleExport export) {
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, Object> fact : Facts.of(export)) {
            Object value = fact.getValue();
            Csv.row(
                    text,
                    "# " + fact.getKey(),
                    value instanceof String words
                            ? FORMULA_AFTER_SEMICOLON.matcher(words).replaceAll("; ")
                            : value);
        }
        return text.toString();
    }

    private static ResultTable longTable(Scale scale) {
        Map<Companion, Surface> companions = Companion.of(scale);
        List<String> header = new ArrayList<>(List.of("age", "year", "rate"));
        companions.keySet().forEach(companion -> header.add(companion.column));
        ResultTable table = new ResultTable(header);
        for (int age = scale.ages().first(); age <= scale.ages().last(); age++) {
            for (int year = scale.years().first(); year <= scale.years().last(); year++) {
                List<Object> row = new ArrayList<>(List.of(age, year, scale.rate(age, year)));
                for (Surface rates : companions.values()) {
                    row.add(rates.at(age, year));
                }
                table.row(row.toArray());
            }
        }
        return table;
    }

    private static void workbook(ScaleExport export, OutputStream out) throws IOException {
        Workbook book = new Workbook(out, "Graunt", null);
        sheet(book.newWorksheet("Scale"), export.title(), export.scale().rates());
        // Programs may take sheets by their position, so About stays straight after the band.
        companionSheets(book, export, Companion.LOW, Companion.HIGH);
        about(book.newWorksheet(Facts.SHEET), export);
        companionSheets(book, export, Companion.RANGE_LOW, Companion.RANGE_HIGH, Companion.TREND);
        book.finish();
    }

    private static void companionSheets(Workbook book, ScaleExport export, Companion... wanted) {
        Companion.of(export.scale()).forEach((companion, rates) -> {
            if (List.of(wanted).contains(companion)) {
                sheet(book.newWorksheet(companion.sheet), export.title() + ", " + companion.caption, rates);
            }
        });
    }

    private static void about(Worksheet about, ScaleExport export) {
        about.width(0, 18);
        about.width(1, 80);
        int row = 0;
        for (Map.Entry<String, Object> fact : Facts.of(export)) {
            about.value(row, 0, fact.getKey());
            if (fact.getValue() instanceof Number number) {
                about.value(row, 1, number);
            } else {
                about.value(row, 1, fact.getValue().toString());
            }
            about.style(row++, 1).horizontalAlignment("left").set();
        }
    }

    private static void sheet(Worksheet sheet, String title, Surface rates) {
        int columns = rates.years().size();
        sheet.value(0, 0, title);
        sheet.value(1, 0, "age");
        for (int column = 1; column <= columns; column++) {
            sheet.value(1, column, rates.years().first() + column - 1);
            sheet.width(column, 9);
        }
        for (int age = rates.ages().first(); age <= rates.ages().last(); age++) {
            int row = 2 + age - rates.ages().first();
            sheet.value(row, 0, age);
            for (int column = 1; column <= columns; column++) {
                sheet.value(row, column, rates.at(age, rates.years().first() + column - 1));
            }
        }
        sheet.width(0, 6);
        sheet.range(0, 0, 1, columns).style().bold().set();
        sheet.range(2, 1, 1 + rates.ages().size(), columns)
                .style()
                .format("0.0000")
                .set();
        sheet.freezePane(1, 2);
    }
}

package dev.graunt.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Grid;
import dev.graunt.examples.PensionBook.Pension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PensionBookTest {
    private static final BaseTable TABLE = new BaseTable(2010, new TreeMap<>(Map.of(65, 0.1, 66, 0.2)));
    private static final PensionBook BOOK = new PensionBook(
            List.of(new Pension("dk.male", 65, 1000), new Pension("dk.female", 66, 500)),
            Map.of("dk.male", TABLE, "dk.female", TABLE),
            2011,
            0.25);

    @Test
    void improvementStartsTheYearAfterTheBaseYearAndTheLastColumnRepeats() {
        Grid scale = new Grid(65, 2010, List.of(List.of(0.9, 0.1), List.of(0.9, 0.5)));

        // By hand: q(65, 2011) = 0.1 (1 - 0.1) and q(66, 2012) = 0.2 (1 - 0.5)^2, with v = 0.8.
        assertThat(BOOK.value("dk.male", scale)).isCloseTo(1000 * (0.8 * 0.91 + 0.64 * 0.91 * 0.95), within(1e-9));
    }

    @Test
    void aScaleThatStartsTooLateOrTooOldIsRefused() {
        List<List<Double>> rates = List.of(List.of(0.01), List.of(0.01));

        for (Grid scale : List.of(new Grid(65, 2012, rates), new Grid(66, 2010, rates))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> BOOK.value("dk.male", scale))
                    .withMessageContaining("age 65 in 2011");
        }
    }

    @Test
    void aBadLineIsNamed(@TempDir Path folder) throws IOException {
        Path book = Files.writeString(folder.resolve("book.csv"), "series,age,amount\ndk.male,65,100\ndk.male,66\n");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> PensionBook.read(book, book, 2013, 0.04))
                .withMessageContaining("book.csv, line 3");
    }
}

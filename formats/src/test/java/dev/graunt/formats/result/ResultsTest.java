package dev.graunt.formats.result;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.table.Numbers;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultsTest {
    private final ResultTable table = new ResultTable("sex", "rate", "n")
            .percent(1, "rate")
            .row(Sex.MALE, -0.01234, 7)
            .row("a, \"b\"", Double.NaN, 1200);

    @Test
    void textIsAlignedAndRounded() {
        assertThat(table.text()).isEqualTo("sex      rate     n\nmale    -1.2%     7\na, \"b\"      -  1200\n");
    }

    @Test
    void csvKeepsEveryDigit() {
        assertThat(table.csv()).isEqualTo("sex,rate,n\nmale,-0.01234,7\n\"a, \"\"b\"\"\",,1200\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-x", "@SUM(A1)", " =1", "'=1"})
    void textThatLooksLikeAFormulaStaysText(String text) {
        String field = new ResultTable("name").row(text).csv().lines().toList().get(1);

        assertThat(field).isEqualTo("'" + text);
        assertThat(Csv.unguard(field)).isEqualTo(text);
    }

    @Test
    void jsonHasNullForWhatIsNotFinite() {
        assertThat(Json.text(Json.of(new double[] {Double.NaN, Double.POSITIVE_INFINITY, 2, 1e-4, 2e21})))
                .isEqualTo("[ null, null, 2, 0.0001, 2.0E21 ]\n");
    }

    @Property(seed = "6")
    void everyDoubleReadsBackFromItsShortestForm(@ForAll long bits, @ForAll int cents) {
        for (double value : new double[] {Double.longBitsToDouble(bits), cents / 100.0, (double) cents / (bits | 1)}) {
            if (Double.isFinite(value) && !Decimals.shortest(value).matches("-?[1-9]\\d{0,2}\\.\\d{3}")) {
                assertThat(Numbers.certain(Decimals.shortest(value))).hasValue(value + 0.0);
            }
        }
    }
}

package dev.graunt.formats.counts;

import static dev.graunt.formats.counts.ReadOptions.DEFAULTS;
import static dev.graunt.formats.counts.Readings.lines;
import static dev.graunt.formats.counts.Readings.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows that look like the parts of a cell and are not. The sums are by hand, and a tilde ends a line. */
class FalsePartsTest {
    private static final ReadOptions SUM = DEFAULTS.withSum(true);

    private static Reading of(ReadOptions options, String text) {
        return read(options, text.replace('~', '\n').split("&"));
    }

    private static String withTotal(String label) {
        return "Year,Age,Kind,Deaths,Exposure~2012,71,A,3,70~2012,71,B,1,20~2012,71," + label + ",4,90";
    }

    @ParameterizedTest
    @ValueSource(strings = {"Combined", "Both", "Alle", "Tous", "Overall"})
    void otherWordsForATotalAreNotAdded(String label) {
        assertThat(lines(of(SUM, withTotal(label)))).containsExactly("total 2012 71 4/90");
    }

    @Test
    void aTotalUnderAnyNameIsFoundByItsSum() {
        assertThat(of(SUM, withTotal("Norway")).warnings()).anyMatch(one -> one.contains("--labels 'Norway=total'"));
        assertThat(lines(of(SUM.withLabels(Map.of("Norway", "total")), withTotal("Norway"))))
                .containsExactly("total 2012 71 4/90");
        assertThat(of(SUM, withTotal("C").replace("4,90", "4,91")).warnings()).noneMatch(one -> one.contains("twice"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Year,Age,Kind,Deaths,Exposure~2012,71,A,3,70~2012,71,B,1,20~2012,71,,4,90 | would count all twice
            A~Year,Age,Deaths,Exposure~2012,71,3,70&B~Year,Age,Deaths,Exposure~2012,71,1,20&Total~Year,Age,Deaths,Exposure~2012,71,4,90 | would count all twice
            Year,Age,Kind,Deaths~2012,71,Actual,3~2012,71,Expected,2.5 | --where 'Kind=Actual'
            Year,Age,Kind,Deaths~2012,71,Lives,3~2012,71,Sum assured,30000 | by amounts
            Year,Month,Age,Deaths,Population~2012,1,71,1,90~2012,2,71,1,89 | each 'Month' have the whole population
            Year,Age,Kind,Deaths~2012,70,A,3~2012,71,A,4~2012,70-71,B,9 | the group 70-71 in 2012 (total) has 9
            Year,Age,Kind,Deaths~2012,90+,A,30~2012,90,B,4~2012,91+,B,9 | the group 90+ in 2012 (total) has 30
            """)
    void sumRefuses(String text, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> of(SUM, text)).withMessageContaining(cause);
    }

    @Test
    void trueSubtotalsOfAgesPass() {
        String text = "Year,Age,Kind,Deaths~2012,90,A,3~2012,91,A,4~2012,92+,A,5~2012,90-91,A,7~2012,90+,A,12"
                + "~2012,90,B,1~2012,91,B,1~2012,92+,B,1~2012,90-91,B,2~2012,90+,B,3";
        assertThat(lines(of(SUM, text))).containsExactly("total 2012 90 4/", "total 2012 91 5/", "total 2012 92+ 6/");
    }

    @Test
    void sumIsNotAdvisedForRowsOnTwoBases() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> of(DEFAULTS, "Year,Age,Kind,Deaths~2012,71,Lives,3~2012,71,Amounts,30000"))
                .withMessageContaining("--where 'Kind=Lives'")
                .withMessageNotContaining("--sum");
    }

    @Test
    void aPartWithoutExposureIsWarnedOf() {
        assertThat(of(SUM, "Year,Age,Kind,Deaths~2012,71,A,3~2012,71,B,1&Year,Age,Kind,Exposure~2012,71,A,70")
                        .warnings())
                .anyMatch(one -> one.contains("deaths for 'B' in the column 'Kind', but no exposure"));
    }

    @Test
    void aPopulationOnBothTrianglesIsNotDoubled() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> of(DEFAULTS, "Year,Age,Cohort,Deaths,Population~2012,71,1941,3,90~2012,71,1940,2,90"))
                .withMessageContaining("the same population");
    }

    @Test
    void partsInColumnsAreAddedWhenNamed() {
        String text = "Year,Age,Deaths (lower),Deaths (upper),Exposure~2012,71,3,2,90";
        assertThatIllegalArgumentException()
                .isThrownBy(() -> of(DEFAULTS, text))
                .withMessageContaining("--sum --columns deaths=3+4");
        assertThat(lines(of(SUM.withColumns(Map.of("deaths", "3+Deaths (upper)")), text)))
                .containsExactly("total 2012 71 5/90");
    }
}

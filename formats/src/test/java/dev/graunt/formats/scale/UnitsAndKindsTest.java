package dev.graunt.formats.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.Sex;
import dev.graunt.engine.valuation.BaseTable;
import dev.graunt.formats.Scratch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rates in other units, and rates of other things. A tilde ends a line. */
class UnitsAndKindsTest {
    @AutoClose
    private final Scratch scratch = new Scratch();

    private final List<String> warnings = new ArrayList<>();
    private final RateTables reader = new RateTables(null, warnings::add);

    private Path file(String content) {
        return scratch.file("a", content.replace('~', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Age,Improvement (%)~40,0.1~41,0.1 | 0.001
            Age,Improvement (%)~40,0.015~41,0.015 | 0.015
            Age,Improvement (%)~40,10%~41,10% | 0.1
            Long-term rate 1.5%~Age,Improvement (per mille)~40,12~41,12 | 0.012
            """)
    void aScaleIsInTheUnitThatItsSizeBearsOut(String text, double rate) {
        assertThat(reader.scale(file(text), null).rates().toArray()).containsOnly(rate);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Age,qx (%)~40,0.2~41,0.22 | 0.002
            Age,qx (%)~40,0.002~41,0.0022 | 0.002
            Rates per 1000~Age,qx~40,0.9~41,0.95 | 0.0009
            Age;qx pour 100 000~40;200~41;220 | 0.002
            Age,qx~40-41,0.002~41-42,0.0022 | 0.002
            Age,nMx,nqx~40,0.002002,0.002~41,0.002202,0.0022 | 0.002
            Age,Disability retirees~40,0.002~41,0.0022 | 0.002
            """)
    void aBaseTableGivesProbabilities(String text, double q) {
        assertThat(reader.baseFile(file(text), null).table().q(40)).isEqualTo(q);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Lapse rates by age~Age,Male~40,0.05~41,0.05 | going by its title
            Age,Retirement rate~60,0.1~61,0.1 | other rates
            Age,Probability of withdrawal~60,0.1~61,0.1 | other rates
            Age,m(x)~40,0.002~41,0.0022 | central rates
            Age,Force of mortality~40,0.002~41,0.0022 | central rates
            X,Alder_aar,qx~1,40,0.002~2,41,0.0022~3,42,0.0024 | both look like the age
            Age,Age,qx~35,40,0.002~36,41,0.0022 | both look like the age
            """)
    void theseAreNoBaseTables(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reader.baseFile(file(text), null))
                .withMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Age,Salary scale~40,0.02~41,0.02 | other rates
            Alter,Sterblichkeit~40,0.002~41,0.0022 | a table of mortality
            Long-term rate 1.5%~Age,Reduction factor~40,0.98~41,0.98 | factors near 1
            Age,2020,2021,2022~40,-0.02,-0.01,0~41,-0.02,-0.01,0 | negative
            Improvement by age and year of birth~Age,1980,1981~40,0.02,0.01~41,0.02,0.01 | years of birth
            """)
    void theseAreNoScales(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reader.scale(file(text), null))
                .withMessageContaining(cause);
    }

    @Test
    void aShortScaleThatGrowsLikeMortalityIsWarnedOf() {
        reader.scale(file("Age,rate~65,0.010~66,0.011~67,0.012~68,0.014~69,0.015"), null);
        assertThat(warnings).singleElement().asString().contains("as probabilities of death do");
    }

    @Test
    void mBesideHIsNotTakenForMale() {
        Path file = file("Edad,H,M~40,0.002,0.001~41,0.0022,0.0011");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.of(Sex.MALE).baseFile(file, null))
                .withMessageContaining("1 'H', 2 'M'");
    }

    /** A level q gives a life expectancy of 1 / q - 1 / 2, so 1.5 years is q = 0.5. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Age,qx,lx,Lx,Tx~94,0.2,1000,900,2100~95+,1,800,1200,1200",
                "Âge,Quotient de mortalité,Espérance de vie~94,0.2,2.1~95 ans et plus,1,1.5",
                "Alter,Sterbewahrscheinlichkeit,Überlebende,Lebenserwartung~94,0.2,1000,2.1~95 und älter,1,800,1.5",
                "Age,mx per 1000,qx per 1000~94,222,200~95+,666.6667,1000",
                "Age,qx,ex~94,0.2,2.1~95+,,1.5"
            })
    void anOpenGroupKeepsItsLifeExpectancy(String text) {
        BaseTable table = reader.baseFile(file(text), null).table();
        assertThat(table.q(94)).isEqualTo(0.2);
        assertThat(table.q(95)).isCloseTo(0.5, within(1e-6));
    }
}

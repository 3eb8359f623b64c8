package dev.graunt.formats.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.valuation.BaseTable;
import dev.graunt.engine.valuation.GenerationalTable;
import dev.graunt.formats.Scratch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of rates in which the wrong column, the wrong sign or the wrong kind of table lies near at hand. */
class AmbiguousTablesTest {
    @AutoClose
    private final Scratch scratch = new Scratch();

    private final List<String> warnings = new ArrayList<>();
    private final RateTables reader = new RateTables(null, warnings::add);

    private Path file(String content) {
        return scratch.file("a", content.replace('~', '\n'));
    }

    private Path byAge(String header, IntFunction<String> fields) {
        return file(IntStream.rangeClosed(50, 100)
                .mapToObj(age -> age + "," + fields.apply(age))
                .collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    private static double gompertz(int age) {
        return 0.002 * Math.exp(0.1 * (age - 50));
    }

    private static double fading(int age) {
        return (100 - age) / 2500.0;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Age,Adult,,Age,Child~30,0.001,,1,0.0004~31,0.002,,2,0.0003~,,,3,0.0002",
                "Age,Child,Age,Adult~1,0.0004,30,0.001~2,0.0003,31,0.002~3,0.0002,32,0.003~,,33,0.004",
                "Rates of 2014~Age;Adult;;Age.1;Child;;~30;0,001;;1;0,0004;;~31;0,002;;2;0,0003;;~32;0,003;;3;0,0002;;~Source: us",
                "Adult,Age,Child,Age~0.001,30,0.0004,1~0.002,31,0.0003,2~0.003,32,0.0002,3",
                "Age,Adult,,Child~30,0.001,1,0.0004~31,0.002,2,0.0003~32,0.003,3,0.0002",
                "Adult,,Child,~Age,qx,Age,qx~30,0.001,1,0.0004~31,0.002,2,0.0003~32,0.003,3,0.0002",
                "Sex,Age,Adult,Child age,Child~M,30,0.001,1,0.0004~M,31,0.002,2,0.0003~M,32,0.003,3,0.0002"
            })
    void eachTableTakesItsOwnAges(String content) {
        BaseTable child = reader.baseFile(file(content), "child").table();
        BaseTable adult = reader.baseFile(file(content), "adult").table();

        assertThat(child.ages()).isEqualTo(new AgeRange(1, 3));
        assertThat(child.probabilities()).containsExactly(0.0004, 0.0003, 0.0002);
        assertThat(adult.ages().first()).isEqualTo(30);
        assertThat(adult.probabilities()).startsWith(0.001, 0.002);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aTableThatIsSetInTwoHalvesIsOne() {
        assertThat(reader.baseFile(file("x,qx,x,qx~1,0.1,3,0.3~2,0.2,4,0.4"), null)
                        .table()
                        .probabilities())
                .containsExactly(0.1, 0.2, 0.3, 0.4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Age,qx,improvement",
                "Age,UP 1994,Scale AA",
                "Age,Male,Projection",
                "Age,Male 2012,Male G2",
                "Age,UP-94 with Scale AA,Fall in mortality",
                "Age,Male q,Trend"
            })
    void oneFileServesAsTableAndAsScale(String header) {
        Path file = byAge(header, age -> gompertz(age) + "," + fading(age));

        assertThat(Tables.of(Sex.MALE).baseFile(file, null).table().q(70)).isEqualTo(gompertz(70));
        assertThat(Tables.of(Sex.MALE).scale(file, null).rate(70, 2030)).isEqualTo(fading(70));
    }

    @Test
    void alsoBesideAMatrix() {
        Path file = file("age,qx,2021,2022~70,0.02,0.011,0.012~71,0.021,0.013,0.014");

        assertThat(reader.scale(file, null).rate(71, 2022)).isEqualTo(0.014);
        assertThat(reader.baseFile(file, "qx").table().q(71)).isEqualTo(0.021);
    }

    @Test
    void whereNeitherHeadingNorShapeTellsTheChoicesAreListed() {
        Path file = file("Age,Male,Female,Improvement~70,0.02,0.01,0.015~71,0.021,0.011,0.015");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.of(Sex.MALE).scale(file, null))
                .withMessageContaining("1 'Male', 2 'Female', 3 'Improvement'");
    }

    @Test
    void theShapeAloneRefusesTheWrongKind() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reader.scale(byAge("age,rate", age -> "" + gompertz(age)), null))
                .withMessageContaining("is a table of mortality");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reader.baseFile(byAge("age,rate", age -> "" + fading(age)), null))
                .withMessageContaining("is a scale of improvement");
        assertThat(reader.baseFile(byAge("age,qx", age -> "" + fading(age)), null)
                        .table()
                        .q(50))
                .isEqualTo(0.02);
    }

    private Path typed(String type, boolean xml) {
        return file(
                xml
                        ? "<XTbML><ContentType tc='0'>" + type
                                + "</ContentType><Table><AxisDef id='Age'/><Values><Axis>"
                                + "<Y t='64'>0.01</Y></Axis></Values></Table></XTbML>"
                        : "Table Name:,T~Content Type:,\"" + type + "\"~~Row\\Column,1~64,0.01~65,0.01");
    }

    @ParameterizedTest
    @CsvSource({
        "Termination Voluntary, true",
        "Claim Incidence, true",
        "Disability Recovery, false",
        "Remarriage, false"
    })
    void otherDecrementsAreNeitherTableNorScale(String type, boolean xml) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reader.baseFile(typed(type, xml), null))
                .withMessageContaining(type);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reader.scale(typed(type, xml), null))
                .withMessageContaining(type);
    }

    @ParameterizedTest
    @CsvSource({"CSO / CET, 0", "Group Life, 0", "Disabled Lives Mortality, 0", "In-house, 1"})
    void typesOfMortalityAreReadAndAnUnknownOneIsNamed(String type, int warned) {
        assertThat(reader.baseFile(typed(type, true), null).table().q(64)).isEqualTo(0.01);
        assertThat(warnings).hasSize(warned).allMatch(warning -> warning.contains(type));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "age,rate~70,-0.02~71,-0.01~72,0~73,0",
                "Change (%)~age,2020,2021~70,1,-2~71,-1,-1~72,0,0.1",
            })
    void aScaleThatIsMostlyNegativeNeedsItsSign(String content) {
        Path file = file(content);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> reader.scale(file, null))
                .withCauseInstanceOf(Sign.Unstated.class);
        assertThat(reader.scaleFile(file, null, Sign.NEGATIVE).scale().rate(70, 2021))
                .isEqualTo(0.02);
        assertThat(reader.scaleFile(file, null, Sign.POSITIVE).scale().rate(70, 2021))
                .isEqualTo(-0.02);
    }

    /** Of 100 at 84, 80 reach 85 and live 5 years more, and 20 live half a year. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "age,qx,ex~84,0.2,4.9~85+,1,5",
                "age,q(x),e(x)~84,0.2,4.9~85,1,5",
                "age,mx,qx~84,0.22,0.2~85 and over,0.2,1",
                "age,qx,ax~84,0.2,0.5~85+,1,5",
                "age,1000 qx,Life expectancy~84,200,4.9~85+,1000,5",
                "age,Female qx,Male qx,Female ex,Male ex~84,0.1,0.2,7,4.9~85+,1,1,6.7,5"
            })
    void anOpenGroupHasItsOwnLifeExpectancy(String content) {
        BaseFile read = new RateTables(Sex.MALE, warnings::add).baseFile(file(content), null);
        GenerationalTable table =
                new GenerationalTable(read.table(), 2020, reader.scale(file("age,rate~84,0~85,0"), null));

        assertThat(read.ages()).isEqualTo(new AgeRange(84, 85));
        assertThat(table.periodLifeExpectancy(85, 2020)).isCloseTo(5, within(1e-9));
        assertThat(table.cohortLifeExpectancy(84, 2020)).isCloseTo(0.8 * 6 + 0.2 * 0.5, within(1e-9));
        assertThat(warnings).singleElement().asString().contains("85+");
    }

    @Test
    void anOpenGroupWithoutOneKeepsItsRateOrIsRefused() {
        assertThat(reader.baseFile(file("age,qx~84,0.1~85+,0.2"), null).table().q(119))
                .isEqualTo(0.2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reader.baseFile(file("age,qx~84,0.1~85+,1"), null))
                .withMessageContaining("85+");
    }

    @Test
    void longNamesAreListedByWhatDiffers() {
        String title = "The rates of mortality of all the members of a pension plan with a long name";

        assertThatIllegalArgumentException()
                .isThrownBy(() -> reader.baseFile(file(title + "~Age,Active men,Retired men~70,0.01,0.02"), null))
                .withMessageContaining("1 '... Active men', 2 '... Retired men'");
    }
}

package dev.graunt.formats.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.graunt.engine.data.Sex;
import dev.graunt.engine.scale.Scale;
import dev.graunt.formats.Scratch;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RateTablesTest {
    @AutoClose
    private final Scratch scratch = new Scratch();

    private static String table(String name, String axes, String values) {
        return "<Table><MetaData><TableDescription>" + name + "</TableDescription>"
                + axes.replaceAll("(\\w+)", "<AxisDef id='$1'/>") + "</MetaData><Values>" + values
                + "</Values></Table>";
    }

    private Path xtbml(String... tables) {
        return scratch.file("table.xml", "<XTbML>" + String.join("", tables) + "</XTbML>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MP - Male\n,2020,2021+\n≤ 20,0.01,0.012\n21,-0.005,0.02",
                "year,20,21\n2021,0.012,0.02\n2020,0.01,-0.005",
                "Year;Age;Improvement\n2020;20;1%\n2021;20;1,2%\n2020;21;(0,5%)\n2021;21;2%",
                "Improvement (%)\nage,2020,2021\n20,1,1.2\n21,-0.5,2",
                "Table Name:,X\n\"Row, Column->id:\",Age,Year\n\"Row, Column->MinScaleValue:\",20,2020\n\nRow\\Column,2020,2021\n20,0.01,0.012\n21,-0.005,0.02"
            })
    void eachLayoutOfAScale(String content) {
        assertThat(Tables.anySex()
                        .scale(scratch.file("a", content), null)
                        .rates()
                        .toArray())
                .containsExactly(0.01, 0.012, -0.005, 0.02);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "age,2020,2021~20,1,1.2~21,0.5,0.8 | percentages",
                "age,2020,2021~20,0.01,~21,0.01,0.01 | no rate for age 20 in 2021",
                "age,2020,2021~20,0.01,~21,0.01, | no rate for age 20 in 2021",
                "age,2020,2025~20,0.01,0.01 | no rate for age 20 in 2021",
                "age,rate~20-24,0.01~25-29,0.01 | grouped",
                "age,rate~20,0.01~20,0.02 | line 2",
                "# basis,log-m~age,2020,2021~20,0.01,0.01 | basis log-m",
                "age,qx~20,0.001~21,0.001 | table of mortality"
            })
    void whatIsNoScaleIsRefused(String content, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.anySex().scale(scratch.file("a", content.replace('~', '\n')), null))
                .withMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "age,2020,2021~20,0.01,0.02~21,0.01,0.02~older,0.03,0.03 | line 4",
                "age,2020,2021~20,0.01,0.02~21,0.01,0.02~#REF!,0.03,0.03 | line 4",
                "year,20,21~2020,0.01,0.01~2021,0.02,0.02~Ultimate,0.03,0.03 | line 4",
                "age,2020,2021,Ultimate~20,0.01,0.02,0.03~21,0.01,0.02,0.03 | 'Ultimate'",
                "year,20,21,older~2020,0.01,0.01,0.03~2021,0.02,0.02,0.03 | 'older'"
            })
    void numbersAtTheEdgeOfAScaleAreNotSkippedQuietly(String content, String place) {
        List<String> warnings = new ArrayList<>();

        Scale scale = new RateTables(null, warnings::add).scale(scratch.file("a", content.replace('~', '\n')), null);

        assertThat(scale.rates().toArray()).containsExactly(0.01, 0.02, 0.01, 0.02);
        assertThat(warnings).singleElement().asString().contains(place, "skipped");
    }

    @Test
    void norAreThoseUnderABaseTable() {
        List<String> warnings = new ArrayList<>();

        new RateTables(null, warnings::add)
                .baseFile(scratch.file("a", "age,qx\n98,0.3\n99,0.4\nomega,1"), null)
                .table();

        assertThat(warnings).singleElement().asString().contains("line 4", "omega");
    }

    @Test
    void tablesOfDifferentSexesAreNotCombinedQuietly() {
        List<String> warnings = new ArrayList<>();
        RateTables tables = new RateTables(null, warnings::add);

        tables.baseFile(scratch.file("base", "Male retirees\nage,qx\n64,0.01\n65,0.02"), null)
                .table();
        tables.scale(scratch.file("male.csv", "age,rate\n64,0.01\n65,0.02"), null);
        assertThat(warnings).isEmpty();

        tables.scale(scratch.file("female.csv", "age,rate\n64,0.01\n65,0.02"), null);
        assertThat(warnings).singleElement().asString().contains("female.csv is for females", "base for males");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Sex: M\nFor females see the other file\nage,rate\n64,0.01\n65,0.02",
                "# gender,m\nage,rate\n64,0.01\n65,0.02",
                "Table Name:,Scale B - Male\nComments:,Males and females were studied\nage,rate\n64,0.01\n65,0.02",
                "{\"sex\": \"male\", \"ages\": [64], \"years\": [2020], \"rates\": [[0.01]]}",
                "# basis,q\n# series,women-and-men.male\nage,2020,2021\n64,0.01,0.01\n65,0.02,0.02",
                "<XTbML><TableName>B - Male</TableName><Table><TableDescription>Rates</TableDescription>"
                        + "<AxisDef id='Age'/><Values><Axis><Y t='64'>0.01</Y></Axis></Values></Table></XTbML>"
            })
    void aSexThatTheFileStatesIsRead(String content) {
        assertThat(Tables.anySex()
                        .scaleFile(scratch.file("a", content), null, null)
                        .sex())
                .isEqualTo(Sex.MALE);
    }

    @Test
    void theBandOfAnExportIsFoundInAnyOrderOfColumns() {
        Path file = scratch.file("a", "# basis,q\n# bandLevel,0.9\nhigh,low,rate,year,age\n0.03,0.01,0.02,2020,65");

        Scale scale = Tables.anySex().scale(file, null);

        assertThat(scale.rate(65, 2020)).isEqualTo(0.02);
        assertThat(scale.band()).isNotNull();
        assertThat(scale.band().high().at(65, 2020)).isEqualTo(0.03);
    }

    @Test
    void aColumnIsChosenByItsGroupAndSex() {
        Path file = scratch.file(
                "a",
                ",Females,,Males,\nAge,Employee,Retiree,Employee,Retiree\n64,0.1,,0.3,\n65,0.11,0.2,0.31,0.4\n66,,0.21,,0.41");

        assertThat(Tables.of(Sex.MALE).baseFile(file, "retiree").table().probabilities())
                .containsExactly(0.4, 0.41);
        assertThat(Tables.anySex().baseFile(file, "female employee").table().probabilities())
                .containsExactly(0.1, 0.11);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.of(Sex.MALE).baseFile(file, null).table())
                .withMessageContaining("2 tables");
    }

    @Test
    void aLifeTableGivesItsProbabilitiesInTheirUnit() {
        assertThat(Tables.anySex()
                        .baseFile(
                                scratch.file(
                                        "a",
                                        "age,mx,qx,lx,dx,ex\n64,0.0111,0.011,900,10,20\n65,0.0121,0.012,890,11,19"),
                                null)
                        .table()
                        .probabilities())
                .containsExactly(0.011, 0.012);
        assertThat(Tables.anySex()
                        .baseFile(scratch.file("b", "age,1000 qx\n20,0.5\n21,0.6"), null)
                        .table()
                        .probabilities())
                .containsExactly(0.0005, 0.0006);
    }

    @Test
    void xtbmlValuesArePlacedByTheirLabels() {
        Path file = xtbml(table(
                "a",
                "Year Age",
                "<Axis t='2021'><Axis><Y t='21'>0.04</Y><Y t='20'>0.02</Y></Axis></Axis>"
                        + "<Axis t='2020'><Axis><Y t='20'>0.01</Y><Y t='21'>3E-2</Y><Y t='22'></Y></Axis></Axis>"));

        assertThat(Tables.anySex().scale(file, null).rates().toArray()).containsExactly(0.01, 0.02, 0.03, 0.04);
    }

    @Test
    void aSelectTableIsRefusedByNameAndItsUltimateTableIsRead() {
        Path file = xtbml(
                table("Select", "Age Duration", "<Axis t='20'><Axis><Y t='1'>0.1</Y></Axis></Axis>"),
                table("Ultimate", "Age", "<Axis><Y t='20'>0.2</Y></Axis>"));

        assertThat(Tables.anySex().baseFile(file, "ultimate").table().q(20)).isEqualTo(0.2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.anySex().baseFile(file, "select").table())
                .withMessageContaining("'duration'");
    }

    @Test
    void xmlIsReadInTheEncodingThatItDeclares() {
        String xml = "<?xml version='1.0' encoding='windows-1251'?><XTbML>"
                + table("Таблица", "Age", "<Axis><Y t='20'>0.2</Y></Axis>") + table("b", "Age", "") + "</XTbML>";

        assertThat(Tables.anySex()
                        .baseFile(scratch.file("a", xml.getBytes(Charset.forName("windows-1251"))), "таблица")
                        .table()
                        .q(20))
                .isEqualTo(0.2);
    }

    @Test
    void anExternalEntityIsNotFetched() {
        Path other = scratch.file("other", "0.5");
        Path file = scratch.file(
                "a",
                "<!DOCTYPE XTbML [<!ENTITY x SYSTEM '" + other.toUri() + "'>]><XTbML>"
                        + table("a", "Age", "<Axis><Y t='20'>&x;</Y></Axis>") + "</XTbML>");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.anySex().baseFile(file, null).table())
                .withMessageContaining("DOCTYPE");
    }
}

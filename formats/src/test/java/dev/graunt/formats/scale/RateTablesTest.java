package dev.graunt.formats.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.Scratch;
import java.nio.charset.Charset;
import java.nio.file.Path;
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
        assertThat(RateTables.scale(scratch.file("a", content), null).rates().toArray())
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
                .isThrownBy(() -> RateTables.scale(scratch.file("a", content.replace('~', '\n')), null))
                .withMessageContaining(cause);
    }

    @Test
    void aColumnIsChosenByItsGroupAndSex() {
        Path file = scratch.file(
                "a",
                ",Females,,Males,\nAge,Employee,Retiree,Employee,Retiree\n64,0.1,,0.3,\n65,0.11,0.2,0.31,0.4\n66,,0.21,,0.41");

        assertThat(RateTables.baseTable(file, "retiree", Sex.MALE).probabilities())
                .containsExactly(0.4, 0.41);
        assertThat(RateTables.baseTable(file, "female employee").probabilities())
                .containsExactly(0.1, 0.11);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RateTables.baseTable(file, null, Sex.MALE))
                .withMessageContaining("2 tables");
    }

    @Test
    void aLifeTableGivesItsProbabilitiesInTheirUnit() {
        assertThat(RateTables.baseTable(
                                scratch.file(
                                        "a",
                                        "age,mx,qx,lx,dx,ex\n64,0.0111,0.011,900,10,20\n65,0.0121,0.012,890,11,19"),
                                null)
                        .probabilities())
                .containsExactly(0.011, 0.012);
        assertThat(RateTables.baseTable(scratch.file("b", "age,1000 qx\n20,0.5\n21,0.6"), null)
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

        assertThat(RateTables.scale(file, null).rates().toArray()).containsExactly(0.01, 0.02, 0.03, 0.04);
    }

    @Test
    void aSelectTableIsRefusedByNameAndItsUltimateTableIsRead() {
        Path file = xtbml(
                table("Select", "Age Duration", "<Axis t='20'><Axis><Y t='1'>0.1</Y></Axis></Axis>"),
                table("Ultimate", "Age", "<Axis><Y t='20'>0.2</Y></Axis>"));

        assertThat(RateTables.baseTable(file, "ultimate").q(20)).isEqualTo(0.2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RateTables.baseTable(file, "select"))
                .withMessageContaining("'duration'");
    }

    @Test
    void xmlIsReadInTheEncodingThatItDeclares() {
        String xml = "<?xml version='1.0' encoding='windows-1251'?><XTbML>"
                + table("Таблица", "Age", "<Axis><Y t='20'>0.2</Y></Axis>") + table("b", "Age", "") + "</XTbML>";

        assertThat(RateTables.baseTable(scratch.file("a", xml.getBytes(Charset.forName("windows-1251"))), "таблица")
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
                .isThrownBy(() -> RateTables.baseTable(file, null))
                .withMessageContaining("DOCTYPE");
    }
}

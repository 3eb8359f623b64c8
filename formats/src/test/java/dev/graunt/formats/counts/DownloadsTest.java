package dev.graunt.formats.counts;

import static dev.graunt.formats.counts.ReadOptions.DEFAULTS;
import static dev.graunt.formats.counts.Readings.lines;
import static dev.graunt.formats.counts.Readings.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Made-up figures in the layouts of publishers and of insurers' extracts. */
class DownloadsTest {
    static Stream<Arguments> tables() {
        return Stream.of(
                arguments("Year,Age,Amount exposed,Deaths,Lives exposed\n2010,60,90000,3,120", "total 2010 60 3/120"),
                arguments(
                        "Year,Age,Deaths (£),Deaths,Exposure (£),Exposure\n2010,60,700,3,90000,120",
                        "total 2010 60 3/120"),
                arguments("Year,Age,Death amount,Exposure by amounts\n2010,60,700,90000", "total 2010 60 700/90000"),
                arguments(
                        ",,Amounts,,Lives,\nYear,Age,Deaths,Exposure,Deaths,Exposure\n2010,60,700,90000,3,120",
                        "total 2010 60 3/120"),
                arguments("TIME,AGEGRP,DEATHMALE,malepop\n2010,60,3,120", "male 2010 60 3/120"),
                arguments("Year,Age (at entry),Age (attained),Deaths\n2010,40,60,3", "total 2010 60 3/"),
                arguments(
                        "Jahr;Alter;Gestorbene\n2010;unter 1 Jahr;3\n2010;1 Jahr und älter;9",
                        "total 2010 0 3/; total 2010 1+ 9/"),
                arguments(
                        "Année;Âge;Décès\n2010;moins d'un an;3\n2010;1 an ou plus;9",
                        "total 2010 0 3/; total 2010 1+ 9/"),
                arguments(
                        "Año;Edad;Defunciones\n2010;Menores de 1 año;3\n2010;1 y más años;9",
                        "total 2010 0 3/; total 2010 1+ 9/"),
                arguments(
                        "Jaar;Leeftijd;Overledenen\n2010;0 jaar;3\n2010;1 jaar of ouder;9",
                        "total 2010 0 3/; total 2010 1+ 9/"),
                arguments("År;Ålder;Döda\n2010;0 år;3\n2010;1+ år;9", "total 2010 0 3/; total 2010 1+ 9/"),
                arguments(
                        "Gestorbene\n;;2010;2011\nm\uFFFDnnlich;60-J\uFFFDhrige;3;4",
                        "male 2010 60 3/; male 2011 60 4/"),
                arguments(
                        "Deaths\nYear,Area,Age,Males\n2010,Total,On 1st year,3\n2010,Total,1 year,2",
                        "total.male 2010 0 3/; total.male 2010 1 2/"),
                arguments("""
DATAFLOW,sex,age,geo,TIME_PERIOD,OBS_VALUE
ESTAT:DEMO_MAGEC(1.0),F:Females,Y_LT1:Less than 1 year,NO:Norway,2010,3
ESTAT:DEMO_PJAN(1.0),F:Females,Y_LT1:Less than 1 year,NO:Norway,2010,100
ESTAT:DEMO_PJAN(1.0),F:Females,Y_LT1:Less than 1 year,NO:Norway,2011,110
""", "no.female 2010 0 3/105"),
                arguments("Deaths\nage,Time,TIME_PERIOD,OBS_VALUE,Observation value\nY60,,2010,3,", "total 2010 60 3/"),
                arguments(
                        "statistics_code;time;1_variable_label;1_variable_attribute_code;1_variable_attribute_label;"
                                + "2_variable_label;2_variable_attribute_code;2_variable_attribute_label;value;value_variable_label\n"
                                + "12613;2010;Altersjahre;ALT060;60-Jährige;Geschlecht;GESW;weiblich;-;Gestorbene",
                        "female 2010 60 0/"),
                arguments(
                        "Deaths\nGeography,Yukon,,Nunavut,\nSex,Females,,Females,\nAge at time of death,2010,2011,2010,2011\n"
                                + "\"Age at time of death, 60 years\",1,2,3,4",
                        "nunavut.female 2010 60 3/; nunavut.female 2011 60 4/; yukon.female 2010 60 1/; yukon.female 2011 60 2/"),
                arguments(
                        "Population\nREF_DATE,Gender,Age group,VALUE\n2010,Women+,60 years,90\n2010,Total - gender,60 years,170",
                        "female 2010 60 /90; total 2010 60 /170"),
                arguments(
                        "Gestorbene\n;;Ost;West;Insgesamt\n2010;60 Jahre;3;4;7",
                        "ost.total 2010 60 3/; total.total 2010 60 7/; west.total 2010 60 4/"),
                arguments(
                        "Deaths\nYear,Age,Sex,North,South\n2010,60,F,3,4",
                        "north.female 2010 60 3/; south.female 2010 60 4/"),
                arguments(
                        ",,North,,South,\nYear,Age,Deaths,Exposure,Deaths,Exposure\n2010,60,3,90,4,80",
                        "north.total 2010 60 3/90; south.total 2010 60 4/80"),
                arguments(
                        "Deaths\n,,North,,South,\nYear,Age,Male,Female,Male,Female\n2010,60,1,2,3,4",
                        "north.female 2010 60 2/; north.male 2010 60 1/; south.female 2010 60 4/; south.male 2010 60 3/"));
    }

    @ParameterizedTest
    @MethodSource("tables")
    void theCellsAreThoseThatTheHeadingsName(String table, String cells) {
        assertThat(lines(read(DEFAULTS, table))).containsExactly(cells.split("; "));
    }

    static Stream<Arguments> doubts() {
        return Stream.of(
                arguments("Year,Age,Deaths (lives),Exposure (amounts)\n2010,60,3,90000", "exposure is by amounts"),
                arguments("Year,Age,Death amounts,Exposure\n2010,60,700,90000", "deaths are by amounts"),
                arguments("Year,Age,Deaths,Age,Exposure\n2010,60,3,50,120", "both look like the age"),
                arguments("Year,Age (at entry),Deaths\n2010,40,3", "does not look like the age"),
                arguments("Year (of birth),Age,Deaths\n1950,60,3", "does not look like the year"),
                arguments("Deaths\nYear,Age,Claims,Lives\n2010,60,3,120", "--columns deaths="),
                arguments("Deaths\nYear,Town,Age,Males\n2010,Total,Babies,3\n2010,Total,1,2", "line 3*'Babies'"),
                arguments("Deaths\nYear,Town,Age,Males\n2010,Total,1,2\n2010,Total,Elders,3", "line 4*'Elders'"),
                arguments("<!DOCTYPE html>\n<html><body>Sign in</body></html>", "web page"));
    }

    @ParameterizedTest
    @MethodSource("doubts")
    void aDoubtIsRefused(String table, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(DEFAULTS, table))
                .withMessageContainingAll(message.split("\\*"));
    }

    @Test
    void livesAndAmountsAreNotPairedAcrossFiles() {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> read(DEFAULTS, "Year,Age,Deaths\n2010,60,3", "Year,Age,Amount exposed\n2010,60,90000"))
                .withMessageContainingAll("by amounts", "f0", "f1");
    }

    @Test
    void theBasisOfANamedColumnChoosesTheOther() {
        assertThat(lines(read(
                        DEFAULTS.withColumns(Map.of("deaths", "Claim amount")),
                        "Year,Age,Claim amount,Deaths,Exposure,Amount exposed\n2010,60,700,3,120,90000")))
                .containsExactly("total 2010 60 700/90000");
    }

    @Test
    void labelsServeAgesAndLeaveTheAgesThatAreCodesForSexes() {
        ReadOptions options = DEFAULTS.withLabels(Map.of("Babies", "0", "Elders", "2+", "1", "male"));
        assertThat(lines(read(options, "Year,Sex,Age,Deaths\n2010,1,Babies,3\n2010,1,1,2\n2010,1,Elders,9")))
                .containsExactly("male 2010 0 3/", "male 2010 1 2/", "male 2010 2+ 9/");
    }

    @ParameterizedTest
    @CsvSource({
        "Age at 31 December, half a year younger",
        "Age next birthday, a year younger",
        "Age on 1 January, half a year older"
    })
    void anotherWayToCountAgeIsWarnedOf(String heading, String shift) {
        assertThat(read(DEFAULTS, "Year," + heading + ",Deaths\n2010,60,3").warnings())
                .anyMatch(warning -> warning.contains(shift));
        assertThat(read(DEFAULTS, "Year," + heading + ",Population\n2010,60,3").warnings())
                .noneMatch(warning -> warning.contains(shift));
    }

    @Test
    void thousandsAreAppliedOnce() {
        String table = "LocID,VarID,Time,AgeGrp,DeathMale,PopMale (thousands)\n9,2,2010,60,0.125,10.5";
        assertThat(read(DEFAULTS, table).warnings()).anyMatch(warning -> warning.contains("--thousands"));
        assertThat(lines(read(DEFAULTS.withThousands(List.of("deaths", "population")), table)))
                .containsExactly("male 2010 60 125/10500");
    }
}

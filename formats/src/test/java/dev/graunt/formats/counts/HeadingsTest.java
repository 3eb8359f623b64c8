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

/** Headings that lie close to the wrong column, sex, basis or unit. A tilde ends a line. */
class HeadingsTest {
    private static Reading of(ReadOptions options, String text) {
        return read(options, text.replace('~', '\n').split("&"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Year,Age (underwriting),Current age,Sex,Deaths~2012,50,71,m,3 | male 2012 71 3/
            Jahr,Alter (Eintritt),Erreichtes Alter,Sex,Tote~2012,50,71,m,3 | male 2012 71 3/
            Year,Age,Attained,Sex,Deaths~2012,50,71,m,3 | male 2012 71 3/
            Year (underwriting),Period,Age,Sex,Deaths~1991,2012,71,m,3 | male 2012 71 3/
            Year,Age,Age band,Sex,Deaths~2012,71,70-74,m,3 | male 2012 71 3/
            Year,x,Age group,Sex,Deaths~2012,71,15,m,3 | male 2012 71 3/
            Year,Age,Sex,Deaths (predicted),Deaths,Expuestos~2012,71,m,2.5,3,90 | male 2012 71 3/90
            Year,Age,Sex,Deaths,Notes~2012,71,m,3,Total | male 2012 71 3/
            Population masculin au 1er janvier, en milliers~Age;2012;2013~71;1,5;2,5 | male 2012 71 /2000
            Población a 1 de enero, hombres~Edad;2012;2013~71;10;20 | male 2012 71 /15
            Table: 12613-0003~Deaths, males~;2012;2013~71 years;-;2 | male 2012 71 0/ ~ male 2013 71 2/
            Deaths~Year,Age,Isle of Man,Lower Saxony~2012,71,3,4 | isle-of-man.total 2012 71 3/ ~ lower-saxony.total 2012 71 4/
            Année;Groupe d'âge;Genre;Décès~2012;71 ans;Hommes+;3~2012;Classe d'âge ouverte;Hommes+;4 | male 2012 71 3/ ~ male 2012 72+ 4/
            """)
    void takesWhatTheHeadingSays(String text, String cells) {
        assertThat(lines(of(DEFAULTS, text))).containsExactly(cells.split(" ~ "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            X,Year,Vecums,Deaths~1,2012,70,3~2,2012,71,4~3,2012,72,5 | 'X' and 3 'Vecums' both look like the age
            Year,Age,Age group,Deaths~2012,1,70-74,3~2012,2,75-79,4 | 'Age' and 3 'Age group' both look like the age
            Year,Age (at purchase),Deaths~2012,50,3 | does not look like the age
            Date,Study year,Age,Deaths~2024-03-01,2012,71,3 | both look like the year
            Deaths by age and year of birth~Age,1940,1941~71,3,4 | years of birth
            Date,Age,Deaths~2012-06-30,71,1~2012-12-31,71,1 | two rows give
            Year,Age,Deaths (stroke),All-cause deaths~2012,71,1,3 | both look like deaths
            Defunciones~Año,Edad,H,M~2012,71,3,2 | --labels H=male,M=female
            Deaths~Jaar,Leeftijd,M,V~2012,71,3,2 | depend on the language
            Year,Age,Deaths,Exposure (CHF)~2012,71,3,900000 | the exposure is by amounts
            Year,Age,Deaths,Exposure (pension-weighted)~2012,71,3,900000 | the exposure is by amounts
            Year,Age,Measure,Unit,Value~2012,71,Deaths,Lives,3~2012,71,Exposure,GBP,900000 | the exposure is by amounts
            Deaths by lives~Age,2012,2013~71,3,4&Exposure by amounts~Age,2012,2013~71,900000,800000 | the exposure is by amounts
            """)
    void refusesWhatIsInDoubt(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> of(DEFAULTS, text))
                .withMessageContaining(cause);
    }

    @Test
    void labelsGiveTheSexesOfColumns() {
        ReadOptions spanish = DEFAULTS.withLabels(Map.of("H", "male", "M", "female"));
        assertThat(lines(of(spanish, "Defunciones~Año,Edad,H,M~2012,71,3,2")))
                .containsExactlyInAnyOrder("male 2012 71 3/", "female 2012 71 2/");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        of(DEFAULTS.withLabels(Map.of("H", "male")), "Año,Edad,Sexo,Muertes~2012,71,H,3~2012,72,M,2"))
                .withMessageContaining("'H' and 'M' would both be male");
    }

    @Test
    void theUnitPersonsIsNoSex() {
        String displayed = """
                "Population estimates on July 1"
                "Geography","Eastland",,"Westland",
                "Gender 5","Men+",,"Women+",
                "Age group 3 6","2012","2013","2012","2013"
                ,"Persons",,,
                "71 years","1,100","1,200E","1,300","1,400r"
                "Median age 7","40.1","40.2","39.0","39.1"
                """;
        assertThat(lines(read(DEFAULTS, displayed)))
                .containsExactly(
                        "eastland.male 2012 71 /1100",
                        "eastland.male 2013 71 /1200",
                        "westland.female 2012 71 /1300",
                        "westland.female 2013 71 /1400");
    }

    @Test
    void codesWithLabelsServeAsHeadings() {
        String eurostat = """
                DATAFLOW,sex: Sex,age: Age class,TIME_PERIOD: Time,OBS_VALUE: Observation value,OBS_FLAG: Observation status
                ESTAT:DEMO_MAGEC(1.0): Deaths by age and sex,M: Males,Y71: 71 years,2012,3,
                """;
        assertThat(lines(read(DEFAULTS, eurostat))).containsExactly("male 2012 71 3/");
    }

    @Test
    void aRowThatOnlyLooksLikeACommentIsWarnedOf() {
        assertThat(of(DEFAULTS, "Ref,Year,Age,Deaths~A1,2012,70,3~#2,2012,71,4").warnings())
                .anyMatch(warning -> warning.contains("line 3 starts with #"));
    }

    @Test
    void aTableThatWhereCannotNarrowIsWarnedOf() {
        String files = "Year,Age,Smoker,Deaths~2012,71,N,3~2012,71,Total,4&Year,Age,Exposure~2012,71,90";
        assertThat(of(DEFAULTS.withWhere(Map.of("Smoker", "N")), files).warnings())
                .anyMatch(warning -> warning.contains("was read whole"));
        assertThat(of(DEFAULTS.withWhere(Map.of("Smoker", "Total")), files).warnings())
                .noneMatch(warning -> warning.contains("was read whole"));
    }
}

package dev.graunt.app.read;

import static dev.graunt.app.Run.graunt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.app.Run;
import dev.graunt.testkit.Prerequisites;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files of the reference data, each with a trap, against the values that come with them. */
class HardFilesTest {
    private static Run run(String line) {
        return graunt(Stream.of(
                        line.replace("VALUE", "value --format csv --base-year").split(" "))
                .map(word -> word.matches(".*\\.(csv|txt)")
                        ? Prerequisites.sharedFile("faults/" + word)
                        : word.replace('~', ' '))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            read first-age-dropped-deaths.csv | ^male,2015,0,5,
            read age-at-year-end.csv | half a year younger
            read lives-amounts.csv | ^male,2015,65,8,1000$
            read Deaths_lexis.txt lexis-Exposures_1x1.txt | ^male,2010,65,136,8000$
            read extract-split.csv --sum | ^male,2015,65,12,1200$
            read pxweb-first-year-deaths.csv --labels On~1st~year=0 | ^female,2015,0,4,
            read italian-open-age.csv | ^male,2015,100\\+,350,1050$
            read damaged-umlauts-deaths.csv | ^male,2015,1,12,
            read regions-across-population.csv --as-given | ^nordland,,2015,0,population-at-end,9000$
            read statcan-displayed-deaths.csv | ^male,2015,65,1900,
            read total-row.csv | skipped total rows: 1
            read eurostat-labelled-deaths.csv eurostat-labelled-population.csv | ^male,2020,65,786,33015$
            read eurostat-sdmx-a.csv eurostat-sdmx-b.csv | ^male,2015,98,200,505$
            read destatis-flat-deaths.csv | ^male,2020,65,739,
            read statcan-gender-population.csv | ^male,2020,65,,34434$
            read experience-study-headings.csv | ^male,2015,65,10,1065$
            read wpp-deaths.csv wpp-population.csv --thousands deaths,exposure | ^male,2015,65,1250,100500$
            read open-top-deaths.csv open-top-population.csv | ^male,2015,100\\+,90,160$
            scale age-without-deaths.csv | no deaths at age 62
            check scheme-by-amounts.csv --models none | hold +thin-data
            VALUE 2014 --year 2014 --base two-age-columns.csv --base-table juvenile --scale zero-scale.csv | ^0,0\\.007,
            VALUE 2014 --year 2024 --base base.csv --scale negative-scale.csv --scale-sign negative | ,0\\.7374
            VALUE 2020 --year 2020 --base life-table-open-group.csv --scale zero-scale.csv --ages 98-100 | ^98,.*,2\\.3[34]
            """)
    void theRightValue(String line, String expected) {
        Run run = run(line);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out() + run.err()).containsPattern("(?m)" + expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            read extract-split.csv | --sum
            read html-Deaths_1x1.txt | web page
            VALUE 2014 --year 2014 --base long-table-names.csv --scale zero-scale.csv | Male annuitant
            VALUE 2014 --year 2024 --base base.csv --scale negative-scale.csv | --scale-sign
            """)
    void theRefusal(String line, String cause) {
        Run run = run(line);
        assertThat(run.status()).isNotZero();
        assertThat(run.out() + run.err()).contains(cause);
    }
}

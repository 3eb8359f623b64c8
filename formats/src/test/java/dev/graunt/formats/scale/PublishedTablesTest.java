package dev.graunt.formats.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.graunt.engine.data.Sex;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.valuation.BaseTable;
import dev.graunt.testkit.Prerequisites;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Society of Actuaries' files, against the rates at age 65 that the reference data list for them. */
class PublishedTablesTest {
    private static Path file(String name) {
        return Prerequisites.sharedFile("data/scales/" + name);
    }

    @ParameterizedTest
    @CsvSource({
        "scale-aa, 1-120, 1500-1500, 0.014, 0.005",
        "mp-2014, 20-120, 1951-2030, 0.0105, 0.0188",
        "mp-2017, 20-120, 1951-2033, -0.0024, 0.0047",
        "mp-2018, 20-120, 1951-2034, -0.0052, 0.0022",
        "mp-2020, 20-120, 1951-2036, -0.0038, 0.0028",
        "cpm-b, 18-115, 2000-2030, 0.02695, 0.01645"
    })
    void scalesLoad(String name, String ages, String years, double male, double female) {
        Scale scale = Tables.anySex().scale(file(name + "-male.xml"), null);

        assertThat(scale.ages()).hasToString(ages);
        assertThat(scale.years()).hasToString(years);
        assertThat(scale.rate(65, 2015)).isEqualTo(male);
        assertThat(Tables.of(Sex.FEMALE).scale(file(name + "-female.xml"), null).rate(65, 2015))
                .isEqualTo(female);
    }

    @ParameterizedTest
    @CsvSource({
        "rp-2014, healthy annuitant, 0.011013, 0.008048",
        "rp-2014, 2, 0.011013, 0.008048",
        "pri-2012-retiree, , 0.01083, 0.00837"
    })
    void baseTablesLoad(String name, String choice, double male, double female) {
        BaseTable table =
                Tables.anySex().baseFile(file(name + "-male.xml"), choice).table();

        assertThat(table.ages()).hasToString("50-120");
        assertThat(table.q(65)).isEqualTo(male);
        assertThat(Tables.anySex()
                        .baseFile(file(name + "-female.xml"), choice)
                        .table()
                        .q(65))
                .isEqualTo(female);
    }

    @Test
    void theWorkbookHoldsTheSameRatesAsTheXml() {
        assertThat(Tables.anySex().scale(file("mp-2018-rates.xlsx"), "male").rates())
                .isEqualTo(Tables.anySex().scale(file("mp-2018-male.xml"), null).rates());
        assertThat(Tables.of(Sex.FEMALE).scale(file("mp-2018-rates.xlsx"), null).rates())
                .isEqualTo(
                        Tables.anySex().scale(file("mp-2018-female.xml"), null).rates());
    }

    @Test
    void severalTablesNeedAChoice() {
        Path file = file("rp-2014-male.xml");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.anySex().baseFile(file, null).table())
                .withMessageContainingAll("3 tables", "Employee", "Healthy Annuitant", "Disabled Retiree");
        assertThat(Tables.anySex().baseFile(file, "employee").table().ages()).hasToString("18-80");
        assertThat(Tables.anySex().baseFile(file, "disabled").table().ages()).hasToString("18-120");
    }

    @Test
    void theWrongKindOrSexOfTableIsRefused() {
        Path scale = file("scale-aa-male.xml");
        Path base = file("pri-2012-retiree-male.xml");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.anySex().baseFile(scale, null).table())
                .withMessageContaining("is a scale");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.anySex().scale(base, null))
                .withMessageContaining("table of mortality");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tables.of(Sex.FEMALE).baseFile(base, null).table())
                .withMessageContaining("no table for the sex female");
    }
}

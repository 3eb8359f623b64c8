package dev.graunt.engine.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Windows;
import dev.graunt.engine.score.Countries;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeersTest {
    private static final YearRange YEARS = new YearRange(1980, 2020);

    /** With ln m = level + x / 10 - (t - 2000) / 50, which the bands and the spline keep but for a constant. */
    private static Population peer(String name, double level, String ages, String years, Surface.Formula extra) {
        AgeRange range = AgeRange.parse(ages);
        YearRange span = YearRange.parse(years);
        return new Population(
                name,
                Sex.MALE,
                new MortalityData(
                        Surface.of(
                                range,
                                span,
                                (x, t) -> 1e6 * Math.exp(level + x / 10.0 - (t - 2000) / 50.0 + extra.at(x, t))),
                        Surface.of(range, span, (x, t) -> 1e6)));
    }

    private static Population peer(String name, double level, String ages, String years) {
        return peer(name, level, ages, years, (x, t) -> 0);
    }

    private static void assertSteadyAt(double level, PeerFigures figures) {
        // The mean of five rates is above the middle one by this factor.
        double convexity = Math.log((1 + 2 * Math.cosh(0.1) + 2 * Math.cosh(0.2)) / 5);
        assertThat(figures.logRates(Sex.MALE, YEARS).toArray())
                .containsExactly(
                        Surface.of(figures.ages(), YEARS, (x, t) -> level + convexity + x / 10.0 - (t - 2000) / 50.0)
                                .toArray(),
                        within(1e-9));
    }

    @Test
    void theMeanDoesNotJumpWhenAPeerComesGoesOrHasAShock() {
        PeerFigures figures = Peers.of(List.of(
                        peer("late", -10, "0-100", "1995-2020"),
                        peer("early", -11, "0-100", "1980-2015"),
                        peer("shaken", -12, "0-100", "1980-2020", (x, t) -> t == 2010 || t == 2020 ? 0.2 : 0)))
                .upTo(2020);
        assertSteadyAt(-11, figures);
        assertThat(figures.notes()).hasSize(2);
        assertThat(figures.notes().toString()).contains("shaken 2010,2020").contains("early 2015");
    }

    @ParameterizedTest
    @CsvSource({"2020, 2020, -Infinity", "2019, 2020, 2.3", "2005, 2005, -1", "1980, 1980, 2.3"})
    void aFaultAtSomeYoungAgesIsAShockToo(int first, int last, double error) {
        PeerFigures figures = Peers.of(List.of(
                        peer("sound", -10, "0-100", "1980-2020"),
                        peer(
                                "faulty",
                                -12,
                                "0-100",
                                "1980-2020",
                                (x, t) -> x < 50 && t >= first && t <= last ? error : 0)))
                .upTo(2020);
        assertSteadyAt(-11, figures);
        assertThat(figures.notes()).singleElement(STRING).endsWith("faulty " + YearSet.parse(first + "-" + last) + ".");
    }

    @Test
    void aThinPeerIsLeftOutInWhateverUnitItsDeathsAre() {
        MortalityData iceland = Countries.data("iceland", Sex.MALE);
        PeerFigures figures = Peers.of(List.of(
                        peer("sound", -11, "0-100", "1980-2020"),
                        peer("deathless", -40, "0-100", "1980-2020"),
                        new Population("lives", Sex.MALE, iceland),
                        new Population("amounts", Sex.MALE, Windows.inUnitsOf(iceland, (x, t) -> 10_000))))
                .upTo(2020);
        assertThat(figures.names()).containsExactly("sound");
        assertThat(figures.notes())
                .singleElement(STRING)
                .endsWith("too thin or unsteady to learn from: amounts.male, deathless.male, lives.male.");
    }

    @Test
    void aPeerOfOneSexIsNamedWhereOthersHaveBoth() {
        Population both = peer("both", -11, "0-100", "1980-2020");
        assertThat(Peers.of(List.of(
                                both,
                                new Population("both", Sex.FEMALE, both.data()),
                                peer("men", -11, "0-100", "1980-2020")))
                        .upTo(2020)
                        .notes())
                .singleElement(STRING)
                .contains("one sex only")
                .endsWith(": men.male.");
    }

    @Test
    void peersThatAllEndEarlyAreCarriedOnAtTheirTrend() {
        PeerFigures figures =
                Peers.of(List.of(peer("one", -11, "0-100", "1985-2016"))).upTo(2020);
        assertSteadyAt(-11, figures);
        assertThat(figures.notes())
                .containsExactly("The peers' figures end in 2016, and are carried on to 2020 at their trend.");
    }

    @Test
    void aPeerThatIsShortNarrowOrLongEndedIsLeftOutAndNamed() {
        PeerFigures figures = Peers.of(List.of(
                        peer("whole", -11, "0-90", "1980-2020"),
                        peer("short", -9, "0-90", "2002-2020"),
                        peer("narrow", -9, "60-90", "1980-2020"),
                        peer("ended", -9, "0-90", "1960-2005")))
                .upTo(2020);
        assertSteadyAt(-11, figures);
        assertThat(figures.ages()).isEqualTo(new AgeRange(20, 90));
        assertThat(figures.describe(Sex.MALE)).startsWith("whole; for male, to 2020; hash ");
        assertThat(figures.notes())
                .containsExactlyInAnyOrder(
                        "Peers left out, as they have under 20 years with ages 20-89 up to 2020: short.male.",
                        "Peers left out, as they lack some of ages 20-89: narrow.male.",
                        "Peers left out, as they end over 10 years before 2020: ended.male.");
    }

    @Test
    void peersThatCannotServeAreRefusedWithTheCause() {
        Peers peers = Peers.of(List.of(peer("one", -11, "0-100", "1990-2020")));
        assertThatThrownBy(() -> peers.upTo(2000))
                .hasMessageContainingAll("no peer can serve", "under 20 years", "one.male");
        assertThatThrownBy(() -> peers.upTo(2020).logRates(Sex.FEMALE, YEARS))
                .hasMessageContaining("no peer serves for female");
        assertThatThrownBy(() -> Peers.builtIn().upTo(1960).logRates(Sex.MALE, new YearRange(1940, 1960)))
                .hasMessageContaining("start in 1950");
    }
}

package dev.graunt.engine.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.peer.Peers;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.scale.Windows;
import dev.graunt.engine.score.Countries;
import dev.graunt.engine.setting.Calibration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeerGapCheckTest {
    private static final MortalityData DENMARK = TestData.denmark("male");

    private static List<String> holds(Surface.Formula onDeaths, String options) {
        Calibration window = Windows.through(Windows.times(DENMARK, onDeaths), 2012, options);
        return HoldingChecks.first(window, Scales.central(window)).findings().stream()
                .filter(finding -> finding.verdict() == Finding.Verdict.HOLD)
                .map(Finding::check)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1 / 12.0, 0.4, 3})
    void aLevelFarFromThePeersHoldsWhereItMovesTheScale(double factor) {
        assertThat(holds((x, t) -> factor, "--method blend")).containsExactly("peer-gap");
        assertThat(holds((x, t) -> factor, "--method blend --overlay-years 2011"))
                .containsExactly("peer-gap");
        assertThat(holds((x, t) -> factor, "--method blend --gap-closing 0")).isEmpty();
        assertThat(holds((x, t) -> factor, "--method cmi")).doesNotContain("peer-gap");
    }

    @Test
    void agesWhoseDeathsWereNotRecordedHoldThoughNoGapIsClosed() {
        assertThat(holds((x, t) -> x < 50 ? 0 : 1, "--method blend --gap-closing 0"))
                .contains("peer-gap");
        assertThat(holds((x, t) -> x < 50 ? 0 : 1, "--method blend --gap-closing 0 --ages 50-95"))
                .isEmpty();
    }

    @Test
    void theMeasureIsTheShareOfTheBound() {
        MortalityData peer = Windows.exact((x, t) -> -9 - 0.02 * (t - 2000));
        Finding finding = PeerGapCheck.run(Windows.through(Windows.times(peer, (x, t) -> 2), 2020, "--method blend")
                        .withPeers(Peers.of(List.of(new Population("peer", Sex.MALE, peer)))))
                .orElseThrow();
        assertThat(finding.measure()).isCloseTo(Math.log(2) / Math.log(2.5), within(1e-4));
        assertThat(finding.message()).contains("2.00 times its peers', and the limit there is 2.50");
    }

    @Test
    void noScoredCountryIsHeld() {
        for (Population country : Countries.of(Countries.ALL)) {
            for (int year : new int[] {1980, 1995, 2007, 2019}) {
                Calibration window =
                        Windows.through(country.data(), year, "--method blend").forSex(country.sex());
                assertThat(PeerGapCheck.run(window).orElseThrow().measure())
                        .as("%s in %d", country.id(), year)
                        .isLessThan(1);
            }
        }
    }
}

package dev.graunt.monitoring;

import static dev.graunt.RefreshStatus.APPROVED;
import static dev.graunt.RefreshStatus.HELD;
import static dev.graunt.RefreshStatus.PUBLISHED;
import static dev.graunt.RefreshStatus.REJECTED;
import static dev.graunt.monitoring.Samples.counted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.Refresh;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TrackRecordApiTest {
    private static final String ID = "stalling.male";

    private final Bench bench = new Bench().start();

    @AfterEach
    void stop() {
        bench.close();
    }

    private JsonNode trackRecord() {
        Bench.Reply reply = bench.get("/api/series/" + ID + "/track-record");
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        return reply.json();
    }

    @Test
    void publishedScalesAndTheMethodsAreScoredOnTheCountsOfTheCurrentScale() {
        bench.write(counted(ID, 1, APPROVED, 2005));
        bench.write(counted(ID, 2, REJECTED, 2006));
        bench.write(counted(ID, 3, PUBLISHED, 2008));
        bench.write(counted(ID, 4, HELD, 2009));

        JsonNode record = trackRecord();

        assertThat(record.get("refresh").asInt()).isEqualTo(3);
        assertThat(record.get("scales").findValuesAsText("refresh")).containsExactly("1");
        JsonNode score = record.at("/scales/0/score");
        assertThat(score.get("outcomes").asInt()).isEqualTo(8 * 3);
        // One, two and three falls of 2% did not come. The tolerance is q / 2, by which m differs from q.
        assertThat(score.get("bias").asDouble()).isCloseTo(-2 * Math.log(0.98), within(3e-4));
        assertThat(score.get("coverage").asDouble()).isOne();
        assertThat(record.get("origins").toString()).isEqualTo("[1999,2002,2005]");
        List<JsonNode> methods = record.get("methods").valueStream().toList();
        assertThat(methods)
                .map(method -> method.at("/score/rmse").asDouble())
                .hasSize(5)
                .isSorted();
        assertThat(methods)
                .filteredOn(method -> method.get("own").asBoolean())
                .map(method -> method.get("method").asText())
                .containsExactly("mp-2020");
        assertThat(methods)
                .as("the yardsticks have no range")
                .filteredOn(method -> method.at("/score/coverage").isNull())
                .hasSize(2);
        assertThat(bench.get("/api/series/" + ID + "/refreshes/3").json().has("counts"))
                .isFalse();
    }

    @Test
    void aShockIsScoredWithANoteUntilALaterRefreshTreatsIt() {
        Refresh held = counted(ID, 1, HELD, 2001);
        held.setShockYears(List.of(2001));
        bench.write(held);
        assertThat(trackRecord().at("/notes/0").asText()).startsWith("No setting treats the shock in 2001");
        assertThat(trackRecord().at("/methods/0/score/outcomes").asInt()).isEqualTo(8 * 2);

        Refresh excluded = counted(ID, 2, PUBLISHED, 2001);
        excluded.setSettings(Map.of("exclude-years", "2001"));
        bench.write(excluded);

        assertThat(trackRecord().get("shockYears").toString()).isEqualTo("[2001]");
        assertThat(trackRecord().at("/methods/0/score/outcomes").asInt()).isEqualTo(8);
        assertThat(trackRecord().get("notes").toString()).doesNotContain("No setting");
    }

    @Test
    void ofTooManyScalesTheLastOfEachYearIsScored() {
        for (int number = 1; number <= 41; number++) {
            bench.write(counted(ID, number, PUBLISHED, number <= 30 ? 1990 : 1991));
        }
        bench.write(counted(ID, 42, PUBLISHED, 1992));

        assertThat(trackRecord().get("scales").findValuesAsText("refresh")).containsExactly("30", "41");
        assertThat(trackRecord().get("notes").toString()).contains("too little past", "Of 41 earlier scales, 2 are");
    }

    @Test
    void aSeriesWithoutCountsSaysWhenItsRecordComes() {
        assertThat(bench.get("/api/series/" + ID + "/track-record").status()).isEqualTo(404);
        bench.write(Samples.refresh(ID, 1, PUBLISHED));

        assertThat(trackRecord().get("refresh").isNull()).isTrue();
        assertThat(trackRecord().at("/notes/0").asText()).contains("comes with the next refresh");
    }
}

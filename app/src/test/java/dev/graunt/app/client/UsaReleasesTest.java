package dev.graunt.app.client;

import static dev.graunt.app.client.Denmark.succeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.app.Run;
import dev.graunt.app.service.RunningService;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Two releases of the Human Mortality Database's US data, through the pandemic, on the default settings. */
class UsaReleasesTest {
    private static final String MALE = "usa-story.male";
    private static final String FEMALE = "usa-story.female";
    private static final int AGES = 111;
    private static final int OLD_CELLS = AGES * (2017 - 1933 + 1);

    private final Path older = Prerequisites.sharedFile("data/hmd/USA_2019");
    private final Path newer = Prerequisites.sharedFile("data/hmd/USA_2023");
    private final RunningService service = RunningService.shared();

    @Test
    void revisionsRepeatsAndAShockEachGetTheirOutcome() throws IOException {
        theFirstReleaseGivesTheScaleOfTheCommandLine();
        aRepeatGivesNoRefresh();
        aRevisedFileGivesOneMore();
        theOldFileRollsNothingBack();
        thePandemicIsHeld();
        approvalPublishesIt();
        excludingTheYearsPublishesWithoutThem();
    }

    private void theFirstReleaseGivesTheScaleOfTheCommandLine() {
        assertThat(publish(older, "--wait").out())
                .contains(MALE + ": refresh 1 published (window 1977-2017); cells: " + OLD_CELLS + " added")
                .contains(FEMALE + ": refresh 1 published");
        assertThat(service.graunt("status", "--format", "json").json().findValuesAsText("id"))
                .filteredOn(id -> id.startsWith("usa-story."))
                .containsExactly(FEMALE, MALE);
        assertExportEqualsScale(MALE, older, "--sex", "male");
        assertExportEqualsScale(FEMALE, older, "--sex", "female");
    }

    private void aRepeatGivesNoRefresh() {
        assertThat(publish(older, "--wait").out())
                .contains(MALE + ": unchanged, no refresh; " + cells(0, 0, 0, OLD_CELLS), FEMALE + ": unchanged");
        assertStatuses("published");
    }

    private void aRevisedFileGivesOneMore() throws IOException {
        int revised = revisedMaleCells();
        String counts = cells(2 * AGES, revised, 0, OLD_CELLS - revised);

        assertThat(publish(newer, "--years", "1933-2019", "--dry-run").out())
                .contains(MALE + ": dry run, nothing sent; " + counts);
        assertThat(publish(newer, "--years", "1933-2019", "--wait").out())
                .contains(MALE + ": refresh 2 published (window 1979-2019", counts);
        assertStatuses("published", "published");
        assertExportEqualsScale(MALE, newer, "--sex", "male", "--years", "1979-2019");

        JsonNode second = status(MALE).at("/refreshes/1");
        assertThat(second.findValuesAsText("cause")).contains("revised-cells", "years-added");
        assertThat(second.findValues("move").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum())
                .isCloseTo(second.get("valueMove").asDouble(), within(1e-12));
    }

    private void theOldFileRollsNothingBack() {
        assertThat(publish(older, "--dry-run").out()).contains(cells(0, 0, OLD_CELLS, 0));
        assertThat(publish(older, "--wait").out())
                .contains(MALE + ": unchanged, no refresh; " + cells(0, 0, OLD_CELLS, 0));
        assertStatuses("published", "published");
    }

    private void thePandemicIsHeld() {
        JsonNode before = export(MALE);

        assertThat(publish(newer, "--years", "2020", "--wait").out()).contains(MALE + ": refresh 3 held", "shock");
        assertThat(status(MALE).get("alerts").findValuesAsText("kind")).contains("shock");
        assertThat(publish(newer, "--years", "2021", "--wait").out()).contains(MALE + ": refresh 4 held");

        assertStatuses("published", "published", "superseded", "held");
        assertThat(export(MALE)).isEqualTo(before);
        Run candidate = succeeds(service.graunt("export", MALE, "--refresh", 4));
        assertThat(candidate.out()).contains("Not published");
        assertThat(candidate.err()).contains("never published");
    }

    private void approvalPublishesIt() {
        Run superseded = service.graunt("approve", MALE, "--refresh", 3, "--reason", "Too late");
        assertThat(superseded.status()).isEqualTo(2);

        succeeds(service.graunt("approve", MALE, "--refresh", 4, "--reason", "Reviewed", "--by", "actuary"));

        assertExportEqualsScale(MALE, newer, "--sex", "male");
        assertThat(export(MALE).at("/decision/decidedBy").asText()).isEqualTo("actuary");
        assertThat(export(MALE).get("warnings").toString()).contains("shock in 2020-2021 is part of this scale");
        assertThat(status(MALE).get("alerts").findValuesAsText("kind")).doesNotContain("shock");
        assertThat(succeeds(service.graunt("status", MALE)).out()).contains("Decided by actuary: Reviewed");
        assertThat(publishedRefreshes(MALE)).containsExactly(1, 2, 4);
    }

    private void excludingTheYearsPublishesWithoutThem() {
        assertThat(succeeds(service.graunt("configure", FEMALE, "--exclude-years", "2020-2021", "--wait"))
                        .out())
                .contains(FEMALE + ": refresh 5 published");

        assertExportEqualsScale(FEMALE, newer, "--sex", "female", "--exclude-years", "2020-2021");
        assertThat(publishedRefreshes(FEMALE)).containsExactly(1, 2, 5);
    }

    private void assertExportEqualsScale(String series, Path release, Object... options) {
        JsonNode onFiles = Run.graunt(command("scale", release, options, "--format", "json"))
                .json();
        JsonNode exported = export(series);
        ((ObjectNode) exported.get("lineage")).putNull("series").putNull("refresh");
        for (String field : List.of("lineage", "method", "ages", "years", "rates", "low", "high")) {
            assertThat(exported.get(field)).as(field).isNotNull().isEqualTo(onFiles.get(field));
        }
    }

    private void assertStatuses(String... expected) {
        for (String series : List.of(MALE, FEMALE)) {
            assertThat(status(series).get("refreshes").findValuesAsText("status"))
                    .containsExactly(expected);
        }
    }

    /** Counted on the files' text, without our reader. The male column is the fourth, after three lines of heading. */
    private int revisedMaleCells() throws IOException {
        List<List<Double>> columns = new ArrayList<>();
        for (String file : List.of("Deaths_1x1.txt", "Exposures_1x1.txt")) {
            for (Path release : List.of(older, newer)) {
                columns.add(Files.readAllLines(release.resolve(file)).stream()
                        .skip(3)
                        .limit(OLD_CELLS)
                        .map(line -> Double.valueOf(line.strip().split("\\s+")[3]))
                        .toList());
            }
        }
        return (int) IntStream.range(0, OLD_CELLS)
                .filter(i -> !columns.get(0).get(i).equals(columns.get(1).get(i))
                        || !columns.get(2).get(i).equals(columns.get(3).get(i)))
                .count();
    }

    private List<Integer> publishedRefreshes(String series) {
        return service.records(service.cluster().topics().scales(), series).stream()
                .map(scale -> scale.getLineage().getRefresh())
                .toList();
    }

    private Run publish(Path release, Object... options) {
        return succeeds(service.graunt(command("publish", release, options, "--population", "usa-story")));
    }

    private JsonNode status(String series) {
        return service.graunt("status", series, "--format", "json").json();
    }

    private JsonNode export(String series) {
        return service.graunt("export", series, "--format", "json").json();
    }

    private static Object[] command(String name, Path release, Object[] options, Object... more) {
        Object[] start = {name, release.resolve("Deaths_1x1.txt"), release.resolve("Exposures_1x1.txt")};
        return Stream.of(start, options, more).flatMap(Arrays::stream).toArray();
    }

    private static String cells(int added, int revised, int older, int same) {
        return "cells: " + added + " added, " + revised + " revised, " + older + " older, " + same + " same";
    }
}

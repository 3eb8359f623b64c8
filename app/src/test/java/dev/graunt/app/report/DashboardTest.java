package dev.graunt.app.report;

import static dev.graunt.app.service.ServiceHandle.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.app.Run;
import dev.graunt.app.service.RunningService;
import dev.graunt.schemas.Topic;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The dashboard in a browser, on a real broker and topology. */
class DashboardTest {
    private static final String MARKUP = "<img src=x onerror=\"window.injected=1\"><b>agreed</b>";

    @TempDir
    static Path folder;

    private static Browser browser;
    private static RunningService service;
    private static Path data;

    @BeforeAll
    static void start() throws IOException {
        browser = new Browser(folder);
        service = RunningService.shared();
        data = Denmark.withShock(folder);
        browser.open(service.address() + "/#token=" + service.token());
    }

    @AfterEach
    void consoleIsClean() {
        assertThat(browser.complaints()).isEmpty();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    private static String graunt(Object... arguments) {
        Run run = service.graunt(arguments);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    private static void publish(String population, String years) {
        graunt("publish", data, "--population", population, "--sex", "male", "--years", years, "--wait");
    }

    private static void open(String view) {
        browser.open(service.address() + "/#/" + view);
    }

    @Test
    void newYearAppearsAndAHeldOneIsApprovedAndDownloaded() throws IOException {
        graunt("configure", "page.male", "--models", "m1,m7");
        publish("page", "1974-2011");
        open("?find=page.male");
        browser.see("tbody", "2011");
        browser.run("window.sameVisit = true");

        publish("page", "2012-2012");
        browser.see("tbody", "1974–2012");
        browser.click("tbody a");
        visitEveryView();

        publish("page", "2013-2013");
        browser.see(".banner", "is held");
        browser.click(".banner a");
        browser.see("[data-status=held]", "2013");
        browser.see("main", "What moved the value");
        decide("approve", MARKUP);
        browser.see("[data-status=approved]", "Approved by An actuary: " + MARKUP);
        assertThat(browser.count("main img, main b")).isZero();

        browser.click(".tabs a[href$=downloads]");
        browser.click("[data-focus=csv]");
        Path download = folder.resolve("page.male-refresh-3.csv");
        String exported = graunt("export", "page.male", "--format", "csv");
        eventually().untilAsserted(() -> assertThat(download).exists().hasContent(exported));
        assertThat(Files.readString(download)).contains("1974-2013");
        assertThat(browser.run("return [window.sameVisit, 'injected' in window]"))
                .isEqualTo(List.of(true, false));
        assertThat(browser.address()).doesNotContain(service.token());
    }

    private static void visitEveryView() {
        browser.see("main", "Mortality improvement");
        Stream.of(
                        "difference:Refresh 2 less refresh 1",
                        "forecasts:Death rate at age 65",
                        "experience:Actual over expected in 2012",
                        "parameters:a period index",
                        "residuals:Q–Q plot",
                        "decomposition:Cohort part",
                        "robustness:Calibration window",
                        "checks:The models at a glance",
                        "refreshes:Releases")
                .map(view -> view.split(":"))
                .forEach(view -> {
                    browser.type(".tabs a[href$=" + view[0] + "]", Keys.ENTER);
                    browser.see("main", view[1]);
                });
    }

    private static void decide(String action, String reason) {
        browser.click("[data-focus=" + action + "]");
        browser.type("dialog [name=reason]", reason);
        browser.run("document.querySelector('dialog [name=by]').value = ''");
        browser.type("dialog [name=by]", "An actuary", Keys.ENTER);
    }

    @Test
    void aHoldCannotBeDecidedWhileALaterRefreshRunsAndAnOverdueOneIsShown() {
        String series = "overtaken.male";
        graunt("configure", series, "--models", "none");
        publish("overtaken", "1974-2013");
        open("series/" + series + "/refreshes/1");
        browser.click("[data-focus=reject]");
        browser.see("dialog", "a change of settings, that is undone");
        browser.click("dialog [type=button]");

        // A real refresh ends too soon to be looked at, so its start is announced here, as of an hour ago.
        Topic<ReleaseOutcome> releases = service.cluster().topics().releases();
        Instant anHourAgo = Instant.now().minusSeconds(3600);
        try (var producer = new KafkaProducer<>(
                service.cluster().clientConfig(Map.of()),
                new StringSerializer(),
                releases.serde(service.cluster().registry()).serializer())) {
            var unused = producer.send(new ProducerRecord<>(
                    releases.name(),
                    series,
                    new ReleaseOutcome(series, "early", ReleaseStatus.REFRESH, 2, 0, 0, 0, 0, "Started.", anHourAgo)));
        }

        browser.see("[data-status=held]", "Refresh 2 has started, so this one can no longer be decided");
        assertThat(browser.count(".banner button")).isZero();
        browser.see(".pulse", "Live, 1 overdue");
        browser.click(".pulse");
        browser.see("main", "Overdue refreshes");
        browser.see("tbody", series);

        graunt("configure", series, "--exclude-years", "2013", "--wait");
        eventually().untilAsserted(() -> assertThat(browser.text(".pulse")).isEqualTo("Live"));
    }

    @Test
    void thePandemicIsHeldAndTheOverlayPublishesItsScale() {
        String series = "overlaid.male";
        Path usa = Prerequisites.sharedFile("data/countries/usa.csv");
        graunt(
                "configure",
                series,
                "--method=blend",
                "--models=none",
                "--route=none",
                "--robustness-models=none",
                "--band-replicates=20");
        graunt("publish", usa, "--population=overlaid", "--sex=male", "--years=1983-2023", "--wait");
        assertThat(graunt("status", series))
                .contains("Refresh 1, held", "graunt configure " + series + " --overlay-years 2020-2022");
        open("series/" + series + "/refreshes/1");
        browser.see("[data-status=held]", "lets the excess fade and gives a trend of");
        browser.see(".banner .row", "Exclude 2020-2022");

        decide("overlay-years", "The pandemic");

        browser.see("main", "Current scale: refresh 2");
        assertThat(service.records(service.cluster().topics().scales(), series))
                .singleElement()
                .satisfies(
                        published -> assertThat(published.getScale().getTrend()).isNotNull());
        assertThat(graunt("status", series)).contains("an overlay on 2020-2022", "Peers", "norway");
        open("series/" + series);
        Stream.of(
                        "Mortality improvement: the trend",
                        "tested up to 20 years ahead",
                        "The grey band is the error of estimation",
                        "built-in figures")
                .forEach(text -> browser.see("main", text));
        open("series/" + series + "?rates=total");
        browser.see("main", "Mortality improvement: trend and overlay");
        browser.click(".tabs a[href$=track-record]");
        browser.see("main", "treat 2020-2022 as a shock");
        assertThat(browser.text("tbody"))
                .contains("blend This series", "mp-2020", "cmi", "Lee–Carter", "15-year trend");
    }

    @Test
    void heldYearIsExcludedAndTheOtherSettingsStay() {
        graunt("configure", "excluded.male", "--models", "none");
        publish("excluded", "1974-2013");
        open("series/excluded.male/refreshes/1");
        browser.see("[data-status=held]", "The series has no scale");
        browser.see("main", "for a person");

        decide("exclude-years", "A simulated shock");

        browser.see("main", "Current scale: refresh 2");
        JsonNode settings =
                service.json("/api/series/excluded.male/refreshes/2").get("settings");
        assertThat(settings.get("exclude-years").asText()).isEqualTo("2013");
        assertThat(settings.get("models").asText()).isEqualTo("none");
        open("series/excluded.male/forecasts");
        browser.see("main", "No forecasts");
        open("alerts?series=excluded.male&show=all");
        browser.see("tbody", "Cleared");
        open("service");
        browser.see("main", "Dead letters");
    }
}

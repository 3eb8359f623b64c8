package dev.graunt.monitoring;

import static dev.graunt.monitoring.Bench.BEARER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.RefreshStatus;
import java.io.IOException;
import java.net.BindException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.apache.kafka.common.IsolationLevel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessTest {
    private static final String HELD = "/api/series/denmark.male/refreshes/1/";
    private static final String BODY = "{\"reason\": \"fine\"}";

    private final Bench bench = new Bench();

    @AfterEach
    void nothingWasWritten() {
        bench.close();
        assertThat(bench.journal.ends(IsolationLevel.READ_UNCOMMITTED).keySet())
                .allMatch(partition -> partition.topic().equals("graunt.refreshes"));
    }

    private void startWithAHeldRefresh() {
        bench.start().write(Samples.refresh("denmark.male", 1, RefreshStatus.HELD));
    }

    @Test
    void writeWithoutTheTokenIsRefused() {
        startWithAHeldRefresh();

        for (String action : List.of("approve", "reject", "exclude-years")) {
            assertThat(bench.send("POST", HELD + action, BODY).error())
                    .startsWith("401 this needs the service's token");
            assertThat(bench.send("POST", HELD + action, BODY, BEARER + "x").status())
                    .isEqualTo(401);
        }
    }

    @Test
    void serviceWithoutATokenTakesNoWrites() {
        bench.start(config -> config.withToken(null), bench.journal).ready();

        assertThat(bench.send("POST", HELD + "approve", BODY, "Authorization: Bearer null")
                        .error())
                .startsWith("403 this service was started without a token");
    }

    @Test
    void pageFromAnotherOriginCanNeitherReadNorWrite() {
        startWithAHeldRefresh();

        for (String foreign : List.of(
                "Origin: https://elsewhere.example",
                "Origin: null",
                "Origin: http://localhost:1",
                "Sec-Fetch-Site: cross-site",
                "Sec-Fetch-Site: same-site",
                "Host: elsewhere.example",
                "Host: localhost.elsewhere.example",
                "Host: 127.0.0.1.elsewhere.example:8080")) {
            assertThat(bench.get("/api/series", foreign).status()).as(foreign).isEqualTo(403);
            assertThat(bench.send("POST", HELD + "approve", BODY, BEARER, foreign)
                            .status())
                    .as(foreign)
                    .isEqualTo(403);
        }
        Bench.Reply own = bench.get("/api/series", "Origin: http://localhost:" + bench.monitor.port());
        assertThat(own.status()).isEqualTo(200);
        assertThat(own.headers()).doesNotContainKey("Access-Control-Allow-Origin");
    }

    @Test
    void linkFromElsewhereOpensThePageWhichHoldsNoToken() {
        bench.start();

        Bench.Reply page = bench.get("/", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document");

        assertThat(page.body()).contains("<title>Graunt").doesNotContain(Bench.TOKEN);
        assertThat(page.headers().get("Content-Security-Policy"))
                .contains("default-src 'none'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(bench.get("/assets/Assets.class").status()).isEqualTo(404);
    }

    @Test
    void anotherAddressWithoutATokenIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        bench.start(config -> config.withAddress("0.0.0.0", 0).withToken(null), bench.journal))
                .withMessageContaining("needs a token");
    }

    @Test
    void beyondLoopbackReadsNeedTheTokenToo() {
        bench.startBehind("0.0.0.0").ready();

        for (String path : List.of("/api/series", "/api/alerts", "/api/status", "/api/openapi.json", "/metrics")) {
            assertThat(bench.get(path).status()).as(path).isEqualTo(401);
            assertThat(bench.get(path, BEARER, "Host: graunt.example").status())
                    .as(path)
                    .isEqualTo(200);
        }
        assertThat(bench.get("/health").body()).isEqualTo("{\"status\":\"up\"}");
    }

    @Test
    void portInUseIsOneSentence() {
        int taken = bench.start().monitor.port();
        Bench second = new Bench();

        assertThatThrownBy(() -> second.start(config -> config.withAddress("127.0.0.1", taken), second.journal))
                .hasMessageStartingWith("cannot listen on 127.0.0.1:" + taken)
                .hasCauseInstanceOf(BindException.class);
    }

    @Test
    void folderKeepsOnePrivateToken(@TempDir Path folder) throws IOException {
        String token = AccessToken.inFolder(folder);

        assertThat(token).hasSize(48).isEqualTo(AccessToken.inFolder(folder));
        assertThat(AccessToken.inFolder(folder.resolve("other"))).isNotEqualTo(token);
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            assertThat(Files.getPosixFilePermissions(folder.resolve(AccessToken.FILE_NAME)))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        }
    }
}

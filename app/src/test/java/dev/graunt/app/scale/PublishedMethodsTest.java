package dev.graunt.app.scale;

import static dev.graunt.app.Run.graunt;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.app.service.RunningService;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.testkit.Prerequisites;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The methods and the thin-data hold in a running service. */
class PublishedMethodsTest {
    private static Run succeeded(Object... args) {
        Run run = RunningService.shared().graunt(args);
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    @Test
    void everyMethodIsPublishedAsTheCommandLineMakesIt() {
        Path denmark = Prerequisites.projectFile("data/denmark.csv");
        succeeded(
                "configure",
                "methods.male",
                "--models",
                "none",
                "--route",
                "none",
                "--robustness-models",
                "none",
                "--ages",
                "60-84",
                "--band-replicates",
                20,
                "--check-value-move",
                "warn");
        succeeded("publish", denmark, "--sex", "male", "--population", "methods", "--wait");
        for (ScaleMethod method : ScaleMethod.values()) {
            succeeded("configure", "methods.male", "--method", method.label(), "--wait");
            JsonNode published =
                    succeeded("export", "methods.male", "--format", "json").json();
            JsonNode local = graunt(
                            "scale",
                            denmark,
                            "--sex",
                            "male",
                            "--ages",
                            "60-84",
                            "--band-replicates",
                            20,
                            "--method",
                            method.label(),
                            "--format",
                            "json")
                    .json();
            for (String field :
                    List.of("method", "years", "rates", "low", "high", "notes", "sex", "settings", "calibration")) {
                assertThat(published.required(field))
                        .as("%s of %s", field, method.label())
                        .isEqualTo(local.required(field));
            }
        }
    }

    @Test
    void aLaterExportNamesTheApprovalOfAShockThatItStillHolds() {
        Path uk = Prerequisites.sharedFile("data/tidy/uk.csv");
        String series = "cleared.male";
        succeeded("configure", series, "--models", "none", "--route", "none", "--robustness-models", "none");
        succeeded("publish", uk, "--sex", "male", "--population", "cleared", "--years", "1980-2020", "--wait");
        succeeded("approve", series, "--refresh", 1, "--by", "actuary", "--reason", "It is here to stay");
        succeeded("configure", series, "--band-replicates", 0, "--wait");

        JsonNode later = succeeded("export", series, "--format", "json").json();

        assertThat(later.get("status").asText()).isEqualTo("published");
        assertThat(later.get("warnings").toString())
                .contains("shock in 2020", "actuary approved it with refresh 1", "It is here to stay");
    }

    @Test
    void modelAgesThatWereConfiguredAtTheirDefaultStillCountLater() {
        Path denmark = Prerequisites.projectFile("data/denmark.csv");
        succeeded(
                "configure",
                "ages.male",
                "--models=none",
                "--route=none",
                "--robustness-models=none",
                "--band-replicates=0",
                "--ages=60-95",
                "--check-value-move=warn");
        succeeded("publish", denmark, "--sex", "male", "--population", "ages", "--wait");
        assertThat(succeeded("configure", "ages.male", "--model-ages=55-89", "--wait")
                        .out())
                .contains("are those of refresh 1");
        succeeded("configure", "ages.male", "--method=model", "--wait");
        JsonNode published =
                succeeded("export", "ages.male", "--format", "json").json();
        JsonNode local = graunt(
                        "scale",
                        denmark,
                        "--sex=male",
                        "--method=model",
                        "--ages=60-95",
                        "--model-ages=55-89",
                        "--band-replicates=0",
                        "--format=json")
                .json();
        assertThat(local.required("notes").toString()).contains("fitted on the models' ages, 55-89");
        assertThat(published.required("rates")).isEqualTo(local.required("rates"));
    }

    @Test
    void icelandIsHeldUntilItHasTheSettingsThatTheHoldNames() {
        Path iceland = Prerequisites.sharedFile("data/tidy/iceland.csv");
        succeeded(
                "configure",
                "thin.male",
                "--models",
                "none",
                "--route",
                "none",
                "--robustness-models",
                "none",
                "--band-replicates",
                0);
        assertThat(succeeded("publish", iceland, "--sex", "male", "--population", "thin", "--wait")
                        .out())
                .contains(
                        "held",
                        "too thin",
                        "--graduation-order 2 --graduation-age-penalty 4000 --graduation-year-penalty 1000");
        assertThat(succeeded(
                                "configure",
                                "thin.male",
                                "--graduation-order",
                                2,
                                "--graduation-age-penalty",
                                4000,
                                "--graduation-year-penalty",
                                1000,
                                "--wait")
                        .out())
                .contains("published");
    }
}

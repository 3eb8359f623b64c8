package dev.graunt.app.client;

import dev.graunt.SeriesSettings;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.client.Outcome;
import dev.graunt.client.ServiceClient;
import dev.graunt.client.StoredSettings;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.result.ResultTable;
import dev.graunt.schemas.SeriesId;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code graunt configure}. */
@Command(
        description = {
            "Change the named settings of a series and keep the rest. A change starts a refresh.",
            "With no setting named, it lists the series' settings."
        },
        footer = {
            "",
            "Examples:",
            "  graunt configure usa.male --exclude-years 2020-2021 --reason Pandemic --wait",
            "  graunt configure usa.male --reset exclude-years",
            "  graunt configure usa.male --reset all --settings basis.txt"
        })
public final class ConfigureCommand implements Callable<Integer> {
    private static final String EVERY_SETTING = "all";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SERIES", description = "Such as denmark.male.")
    private String series = "";

    @Option(
            names = "--reset",
            paramLabel = "KEY",
            split = ",",
            description = "Put a setting back on its default; 'all' for every one that is not named.")
    private List<String> reset = new ArrayList<>();

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the record.")
    private String reason = "";

    @Mixin
    private AuthorOption author = new AuthorOption();

    @Option(names = "--wait", description = "Wait for the refresh that the change starts, and print its outcome.")
    private boolean wait;

    @Mixin
    private TimeoutOption timeout = new TimeoutOption();

    @Mixin
    private SettingOptions settings = new SettingOptions(AllSettings.ALL);

    @Mixin
    private AddressOptions address = new AddressOptions();

    @Override
    public Integer call() {
        SeriesId id = SeriesId.parse(series);
        Map<String, String> named = settings.named();
        checkReset(named);
        Duration patience = timeout.duration();
        String by = author.name();
        if (named.isEmpty() && reset.isEmpty()) {
            return address.withClient(
                    client -> list(StoredSettings.read(client, id).values()));
        }
        String changeId = UUID.randomUUID().toString();
        return address.withClient(client -> send(
                client,
                id,
                changeId,
                patience,
                stored -> new SeriesSettings(series, changed(stored, named).toStore(), by, reason, changeId)));
    }

    private Settings changed(Map<String, String> stored, Map<String, String> named) {
        Map<String, String> values = new TreeMap<>(reset.contains(EVERY_SETTING) ? Map.of() : stored);
        reset.forEach(values::remove);
        values.putAll(named);
        return AllSettings.parse(values);
    }

    private int send(
            ServiceClient client,
            SeriesId id,
            String changeId,
            Duration patience,
            Function<Map<String, String>, SeriesSettings> change) {
        PrintWriter out = spec.commandLine().getOut();
        StringBuilder confirmation = new StringBuilder(series + ": the settings are now ");
        Runnable write = () -> {
            StoredSettings.Replacement done = StoredSettings.change(client, id, patience, change);
            confirmation.append(Wording.settings(done.after().overrides()));
            warnIfLetBackIn(client, done);
            warnIfNew(client, id);
        };
        if (!wait) {
            write.run();
            out.println(confirmation);
            return ExitCode.OK;
        }
        Outcome outcome = client.sendAndWait(write, changeId, List.of(id), patience, unused -> {})
                .get(0);
        int status = Wording.exitStatus(outcome);
        if (status != ExitCode.USAGE) {
            out.println(confirmation);
        }
        out.println(Wording.outcome(outcome));
        return status;
    }

    private int list(Map<String, String> stored) {
        ResultTable table = new ResultTable("setting", "value", "changed from");
        for (Setting<?> setting : AllSettings.ALL) {
            String value = stored.get(setting.key());
            table.row(
                    setting.key(),
                    value == null ? setting.defaultText() : value,
                    value == null ? null : setting.defaultText());
        }
        spec.commandLine().getOut().print(table.text());
        return ExitCode.OK;
    }

    private void checkReset(Map<String, String> named) {
        for (String key : reset) {
            if (!key.equals(EVERY_SETTING)
                    && AllSettings.ALL.stream()
                            .noneMatch(setting -> setting.key().equals(key))) {
                throw new IllegalArgumentException("--reset: there is no setting '" + key + "'");
            }
            if (named.containsKey(key)) {
                throw new IllegalArgumentException(key + " is both given a value and reset");
            }
        }
    }

    /** Whoever names one more year to exclude may not know that it replaces the list. */
    private void warnIfLetBackIn(ServiceClient client, StoredSettings.Replacement done) {
        YearSet excluded = done.after().get(WindowSettings.EXCLUDE_YEARS);
        YearSet back = new YearSet(done.before().get(WindowSettings.EXCLUDE_YEARS).years().stream()
                .filter(year -> !excluded.contains(year))
                .toList());
        if (!back.isEmpty() && !excluded.isEmpty()) {
            client.notice("warning: " + series + " no longer excludes " + back
                    + "; to exclude that too, give --exclude-years " + excluded.plus(back.years()) + ".");
        }
    }

    /** Settings may come before the data, but a mistyped name looks just the same. */
    private static void warnIfNew(ServiceClient client, SeriesId id) {
        boolean[] hasData = {false};
        client.read(client.topics().releases(), id, release -> hasData[0] |= release.getAdded() > 0);
        if (!hasData[0]) {
            client.notice("warning: the service has no data for " + id + " yet; the settings apply once it has.");
        }
    }
}

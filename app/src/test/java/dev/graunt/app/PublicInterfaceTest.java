package dev.graunt.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.Internal;
import dev.graunt.engine.algebra.Cholesky;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Setting;
import dev.graunt.schemas.Topics;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds what users' programs and scripts are written against to the lists in api/, which may only grow. */
class PublicInterfaceTest {
    private static final List<String> ENGINE = Signatures.of(Internal.class);
    private static final List<String> SCHEMAS = Signatures.of(Topics.class);
    private static final Pattern OUR_TYPE = Pattern.compile("dev\\.graunt\\.[\\w.$]*\\w");

    @Test
    void theEngineIsAsListed() throws IOException {
        assertListed("engine.txt", ENGINE);
    }

    @Test
    void theSchemasLibraryIsAsListed() throws IOException {
        assertListed("schemas.txt", SCHEMAS);
    }

    @Test
    void theCommandsAndTheirOptionsAreAsListed() throws IOException {
        assertListed(
                "commands.txt", lines("graunt", Main.commandLine()).sorted().toList());
    }

    @Test
    void theSettingsAreAsListed() throws IOException {
        assertListed(
                "settings.txt",
                AllSettings.ALL.stream().map(Setting::key).sorted().toList());
    }

    @Test
    void noSupportedSignatureMentionsAnInternalType() throws ClassNotFoundException {
        List<String> leaks = new ArrayList<>();
        for (String line : Stream.concat(ENGINE.stream(), SCHEMAS.stream()).toList()) {
            for (Matcher name = OUR_TYPE.matcher(line); name.find(); ) {
                if (!Signatures.isSupported(
                        Class.forName(name.group(), false, getClass().getClassLoader()))) {
                    leaks.add(name.group() + " in " + line);
                }
            }
        }
        assertThat(leaks).isEmpty();
    }

    @Test
    void theMarkCountsOnAPackageATypeAndAMember() throws NoSuchMethodException {
        assertThat(Signatures.isSupported(Cholesky.class)).isFalse();
        assertThat(Signatures.isSupported(Workers.Listener.class)).isFalse();
        assertThat(Signatures.isSupported(Fit.class.getMethod("refitter"))).isFalse();
        assertThat(Signatures.isSupported(Fit.class.getMethod("deviance"))).isTrue();
        assertThat(Signatures.isSupported(Surface.Formula.class)).isTrue();
    }

    private static Stream<String> lines(String name, CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        return Stream.of(
                        Stream.of(name),
                        spec.options().stream().flatMap(option -> forms(option).map(form -> name + " " + form)),
                        spec.positionalParameters().stream()
                                .map(argument -> name + " argument " + argument.index() + " takes " + argument.arity()),
                        command.getSubcommands().entrySet().stream()
                                .flatMap(sub -> lines(name + " " + sub.getKey(), sub.getValue())))
                .flatMap(lines -> lines);
    }

    private static Stream<String> forms(OptionSpec option) {
        String rest = (option.arity().max() == 0 ? "" : " takes " + option.arity())
                + (option.isMultiValue() ? ", repeats" : "")
                + (option.negatable() ? ", negatable" : "")
                + (option.required() ? ", required" : "");
        return Stream.of(option.names()).map(name -> name + rest);
    }

    private static void assertListed(String file, List<String> actual) throws IOException {
        Path fresh = Files.createDirectories(Prerequisites.projectFile("app/target/api"));
        Files.writeString(fresh.resolve(file), String.join("\n", actual) + "\n");
        List<String> listed = Files.readAllLines(Prerequisites.projectFile("api/" + file));
        SoftAssertions.assertSoftly(soft -> {
            soft.assertThat(listed.stream().filter(line -> !actual.contains(line)))
                    .as("gone or changed, although api/%s promises them to users", file)
                    .isEmpty();
            soft.assertThat(actual.stream().filter(line -> !listed.contains(line)))
                    .as("new; if they are to be kept for ever, copy app/target/api/%s to api/", file)
                    .isEmpty();
        });
    }
}

package dev.graunt.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import dev.graunt.formats.scale.ScaleExport;
import dev.graunt.formats.scale.ScaleWriter;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Where a command's result goes and in what form. Both are checked before the command starts its work. */
public final class OutputOptions {
    private final List<OutputFormat> offered;
    private final OptionSpec formatOption;
    private @Nullable Path file;

    @Spec
    private CommandSpec spec;

    /** Offers table, which is the default, json and csv. */
    public OutputOptions() {
        this(OutputFormat.TABLE, OutputFormat.JSON, OutputFormat.CSV);
    }

    /** Offers these formats; the first is the default. */
    public OutputOptions(OutputFormat... formats) {
        offered = List.of(formats);
        formatOption = OptionSpec.builder("--format")
                .paramLabel("FORMAT")
                .type(OutputFormat.class)
                .converters(new Converters.Parsed<>(this::parse))
                .completionCandidates(offered.stream().map(OutputFormat::label).toList())
                .description("One of " + choices() + ". Default: by the ending of -o, else "
                        + offered.get(0).label() + ".")
                .build();
    }

    @Spec(Spec.Target.MIXEE)
    void addOptionsTo(CommandSpec command) {
        command.addOption(formatOption);
    }

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the result here, whole or not at all.")
    void setFile(@Nullable Path target) {
        file = target == null || target.toString().equals("-") ? null : target;
        if (file != null) {
            try {
                OutputFile.check(file);
            } catch (IllegalArgumentException e) {
                throw new ParameterException(spec.commandLine(), e.getMessage(), e);
            }
        }
    }

    public @Nullable Path file() {
        return file;
    }

    /** The format asked for, else that of the file's ending, else the default. */
    public OutputFormat format() {
        OutputFormat asked = formatOption.getValue();
        if (asked != null) {
            return asked;
        }
        String name = file == null ? "" : file.toString().toLowerCase(Locale.ROOT);
        for (OutputFormat format : OutputFormat.values()) {
            if (format != OutputFormat.TABLE
                    && (name.endsWith(format.export().fileEnding()) || name.endsWith("." + format.label()))) {
                if (!offered.contains(format)) {
                    throw new IllegalArgumentException("this command does not write " + format.label()
                            + ", as the name " + file + " suggests; its formats are " + choices());
                }
                return format;
            }
        }
        return offered.get(0);
    }

    /** Writes whichever form was asked for, and builds no other. */
    public void print(Supplier<String> text, Supplier<? extends JsonNode> json, Supplier<ResultTable> csv) {
        print(
                switch (format()) {
                    case JSON -> Json.text(json.get());
                    case CSV -> csv.get().csv();
                    default -> text.get();
                });
    }

    /** Writes a result that is one table, as text or as CSV, or its JSON. */
    public void print(ResultTable table, Supplier<? extends JsonNode> json) {
        print(table::text, json, () -> table);
    }

    /** Writes a scale in the format asked for, which must not be {@link OutputFormat#TABLE}. */
    public void print(ScaleExport scale) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ScaleWriter.write(scale, format().export(), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        print(bytes.toByteArray());
    }

    /** Writes content that is already in the format asked for. */
    @SuppressWarnings("SystemConsoleNull") // Java 17 has no other test for a terminal.
    public void print(byte[] content) {
        if (file != null) {
            OutputFile.write(file, out -> out.write(content));
        } else if (format() != OutputFormat.XLSX) {
            print(new String(content, StandardCharsets.UTF_8));
        } else if (System.console() != null) {
            throw new IllegalArgumentException("a workbook cannot be shown on a terminal; name a file with -o");
        } else {
            System.out.write(content, 0, content.length);
            System.out.flush();
        }
    }

    public void print(String text) {
        stream(out -> out.print(text));
    }

    /** Writes text as it is made. Call one of the writing methods once: each call replaces the file. */
    public void stream(Consumer<PrintWriter> content) {
        if (file == null) {
            content.accept(spec.commandLine().getOut());
            spec.commandLine().getOut().flush();
            return;
        }
        OutputFile.write(file, bytes -> {
            PrintWriter out =
                    new PrintWriter(new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8)));
            content.accept(out);
            if (out.checkError()) {
                throw new IOException("the disk did not take it");
            }
        });
    }

    private OutputFormat parse(String text) {
        return offered.stream()
                .filter(format -> format.label().equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("expected one of " + choices() + ", got '" + text + "'"));
    }

    private String choices() {
        return offered.stream().map(OutputFormat::label).collect(Collectors.joining(", "));
    }
}

package dev.graunt.app.cli;

import dev.graunt.engine.numeric.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The threads of a long calculation, with its {@link Progress}. */
public final class WorkOptions {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many threads to use. It changes no result. Default: one for each processor.")
    private @Nullable Integer threads;

    @Spec
    private CommandSpec spec;

    public Workers workers() {
        int processors = Math.min(Workers.MAX_THREADS, Runtime.getRuntime().availableProcessors());
        return new Workers(threads == null ? processors : threads, (task, steps) -> {
            Progress progress = Progress.start(spec.commandLine().getErr(), task, steps);
            return new Workers.Stage() {
                @Override
                public void step(long done) {
                    progress.step(done);
                }

                @Override
                public void close() {
                    progress.close();
                }
            };
        });
    }
}

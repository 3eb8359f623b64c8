package dev.graunt.app.client;

import dev.graunt.Ruling;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code graunt reject}. */
@Command(
        description = {
            "Reject a held refresh, so that the current scale stands.",
            "A change of settings is undone. Data stay in the window until they are corrected or excluded."
        },
        footer = {"", "Example:", "  graunt reject usa.male --refresh 4 --reason \"The 2021 exposures are provisional\""
        })
public final class RejectCommand implements Callable<Integer> {
    @Mixin
    private DecisionOptions options = new DecisionOptions();

    @Override
    public Integer call() {
        return options.decide(Ruling.REJECT);
    }
}

package dev.graunt.app.client;

import dev.graunt.Ruling;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code graunt approve}. */
@Command(
        description = {
            "Publish the scale of a held refresh.",
            "The shock years that held it never hold again. A decision on any other refresh is refused."
        },
        footer = {"", "Example:", "  graunt approve usa.male --refresh 4 --reason \"Agreed at the May review\""})
public final class ApproveCommand implements Callable<Integer> {
    @Mixin
    private DecisionOptions options = new DecisionOptions();

    @Override
    public Integer call() {
        return options.decide(Ruling.APPROVE);
    }
}

package dev.graunt.app.client;

import picocli.CommandLine.Option;

/** Who a decision or a change of settings is recorded under. */
final class AuthorOption {
    @Option(
            names = {"--by", "--who"},
            paramLabel = "NAME",
            description = "Who this is recorded under (default: your user name).")
    private String name = System.getProperty("user.name", "");

    String name() {
        // Java gives "?" for a user id without an account, as in many containers.
        if (name.isBlank() || name.equals("?")) {
            throw new IllegalArgumentException("say who you are with --by NAME");
        }
        return name;
    }
}

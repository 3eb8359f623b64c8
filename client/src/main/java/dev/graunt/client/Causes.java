package dev.graunt.client;

/** Puts what Kafka throws into words for a message. */
public final class Causes {
    private Causes() {}

    /** The first line of the deepest cause that has a message, without a closing full stop. */
    public static String describe(Throwable thrown) {
        String description = thrown.getClass().getSimpleName();
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            StackTraceElement[] trace = cause.getStackTrace();
            if (trace.length > 0 && trace[0].getClassName().contains(".security.Jaas")) {
                // The parser quotes the word at which it gave up, which may be part of a password.
                return "sasl.jaas.config is missing or cannot be parsed";
            }
            String message = cause.getMessage();
            if (message != null && !message.isBlank()) {
                description = message.strip().lines().findFirst().orElseThrow().replaceFirst("\\.$", "");
            }
        }
        return description.matches("No LoginModule found for .*|.*Class \\S+ (could not|cannot) be found")
                ? description + "; name its jar in GRAUNT_CLASSPATH"
                : description;
    }
}

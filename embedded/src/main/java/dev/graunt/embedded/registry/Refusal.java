package dev.graunt.embedded.registry;

/** An answer other than success, under the error code that Confluent's registry gives it. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    static final int FORBIDDEN = 40301;
    static final int NO_ROUTE = 404;
    static final int NO_SUBJECT = 40401;
    static final int NO_VERSION = 40402;
    static final int NO_SCHEMA = 40403;
    static final int NO_SUBJECT_LEVEL = 40408;
    static final int INCOMPATIBLE = 409;
    static final int BAD_REQUEST = 400;
    static final int BAD_MEDIA_TYPE = 415;
    static final int INVALID_SCHEMA = 42201;
    static final int INVALID_VERSION = 42202;
    static final int INVALID_LEVEL = 42203;
    static final int INVALID_SUBJECT = 42208;
    static final int STORE_FAILED = 50001;
    static final int NOT_READY = 50301;

    private final int code;

    Refusal(int code, String message) {
        super(message);
        this.code = code;
    }

    int code() {
        return code;
    }

    /** A code's first three digits are its HTTP status. */
    int status() {
        return code < 1000 ? code : code / 100;
    }
}

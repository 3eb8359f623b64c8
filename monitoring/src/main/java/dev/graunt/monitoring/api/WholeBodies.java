package dev.graunt.monitoring.api;

import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.util.Objects;
import java.util.function.BiFunction;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Collects a request's body before any route sees the request. No thread waits for the next part, so a client that
 * sends slowly or stops halfway costs its connection and no more. Routes take the body from {@link #of}.
 */
public final class WholeBodies extends Handler.Wrapper {
    private static final String ATTRIBUTE = WholeBodies.class.getName();

    private final int maxBytes;

    public WholeBodies(int maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** The request's body. The function makes the exception for one that is too long or cut off, from a status and a cause. */
    public static byte[] of(Context context, BiFunction<Integer, String, RuntimeException> refusal) {
        Body body = Objects.requireNonNull(context.attribute(ATTRIBUTE));
        if (body.isTooLong()) {
            throw refusal.apply(413, "the body may have at most " + body.limit() + " bytes");
        }
        if (!body.whole) {
            throw refusal.apply(408, "the body was not sent to its end");
        }
        return body.bytes.toByteArray();
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        new Body(request, response, callback).run();
        return true;
    }

    /** Runs again each time that more has come. */
    private final class Body implements Runnable {
        private final Request request;
        private final Response response;
        private final Callback callback;
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        private boolean whole;

        Body(Request request, Response response, Callback callback) {
            this.request = request;
            this.response = response;
            this.callback = callback;
        }

        @Override
        public void run() {
            while (!whole && !isTooLong()) {
                Content.Chunk chunk = request.read();
                if (chunk == null) {
                    request.demand(this);
                    return;
                }
                if (Content.Chunk.isFailure(chunk)) {
                    break;
                }
                byte[] part = new byte[chunk.remaining()];
                chunk.get(part, 0, part.length);
                bytes.writeBytes(part);
                whole = chunk.isLast();
                chunk.release();
            }
            handOn();
        }

        private void handOn() {
            request.setAttribute(ATTRIBUTE, this);
            try {
                if (!getHandler().handle(request, response, callback)) {
                    Response.writeError(request, response, callback, 404);
                }
            } catch (Exception e) {
                callback.failed(e);
            }
        }

        boolean isTooLong() {
            return bytes.size() > maxBytes;
        }

        int limit() {
            return maxBytes;
        }
    }
}

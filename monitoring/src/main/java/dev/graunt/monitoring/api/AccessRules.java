package dev.graunt.monitoring.api;

import io.javalin.http.Context;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who may do what. On loopback anyone on the machine reads, and writes need the token; elsewhere both need it. A page
 * from another origin does neither, whatever it holds.
 */
public final class AccessRules {
    /** Names that no one else's DNS can point here. Any port, so that a tunnel works. */
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d{1,5})?");

    private static final Set<String> OWN_SITE = Set.of("same-origin", "none");
    private static final String BEARER = "Bearer ";

    private final String host;
    private final boolean loopback;
    private final @Nullable String token;

    public AccessRules(String host, @Nullable String token) {
        this.host = host;
        this.token = token;
        try {
            this.loopback = InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("cannot listen on '" + host + "': there is no such address", e);
        }
        if (!loopback && token == null) {
            throw new IllegalArgumentException(
                    "listening on " + host + " opens the service to other machines, so it needs a token");
        }
    }

    public boolean mayRead(Context context) {
        return loopback || hasToken(context);
    }

    /** For every request, the page's own files too. */
    void requireOwnOrigin(Context context) {
        String named = Objects.requireNonNullElse(context.header("Host"), "");
        if (loopback
                && !LOOPBACK_HOST.matcher(named).matches()
                && !named.replaceFirst(":\\d+$", "").equalsIgnoreCase(host)) {
            throw new Refusal(403, "this service answers only to localhost");
        }
        String origin = context.header("Origin");
        boolean foreignOrigin = origin != null
                && !origin.equalsIgnoreCase("http://" + named)
                && !origin.equalsIgnoreCase("https://" + named);
        // A browser sends no Origin for an image or a script, but says whose page asks. A link may open the dashboard.
        boolean foreignSite = !OWN_SITE.contains(Objects.requireNonNullElse(context.header("Sec-Fetch-Site"), "none"))
                && !(context.path().equals("/") && "document".equals(context.header("Sec-Fetch-Dest")));
        if (foreignOrigin || foreignSite) {
            throw new Refusal(403, "a page from another origin may not use this service");
        }
    }

    void requireReader(Context context) {
        if (!mayRead(context)) {
            throw unauthorised(context);
        }
    }

    void requireWriter(Context context) {
        if (token == null) {
            throw new Refusal(403, "this service was started without a token, so it takes no writes over HTTP");
        }
        if (!hasToken(context)) {
            throw unauthorised(context);
        }
    }

    private boolean hasToken(Context context) {
        String header = context.header("Authorization");
        return token != null
                && header != null
                && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && MessageDigest.isEqual(
                        header.substring(BEARER.length()).strip().getBytes(StandardCharsets.UTF_8),
                        token.getBytes(StandardCharsets.UTF_8));
    }

    private static Refusal unauthorised(Context context) {
        context.header("WWW-Authenticate", "Bearer realm=\"graunt\"");
        return new Refusal(401, "this needs the service's token, as 'Authorization: Bearer TOKEN'");
    }
}

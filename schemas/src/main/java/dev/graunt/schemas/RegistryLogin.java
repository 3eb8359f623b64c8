package dev.graunt.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.schemas.RegistryServers.Answer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How requests to a registry say who sends them: by a password, a fixed token, or tokens from an OAuth issuer. */
final class RegistryLogin {
    private static final String AUTHORIZATION = "Authorization";
    private static final String BASIC = "Basic ";
    private static final String HIDDEN = "[hidden]";
    private static final String SOURCE = "bearer.auth.credentials.source";
    private static final String ISSUER = "bearer.auth.issuer.endpoint.url";
    private static final long USUAL_LIFE_SECONDS = 300;

    /** @param client its id and secret, as a header's value */
    private record Issuer(URI address, String client, String form) {}

    private final Map<String, String> fixed;
    private final @Nullable Issuer issuer;
    private @Nullable String issued;
    private long renewAt;

    private RegistryLogin(Map<String, String> fixed, @Nullable Issuer issuer) {
        this.fixed = Map.copyOf(fixed);
        this.issuer = issuer;
    }

    /** Null credentials give a login that adds nothing. */
    static RegistryLogin basic(@Nullable String credentials) {
        return new RegistryLogin(credentials == null ? Map.of() : Map.of(AUTHORIZATION, encode(credentials)), null);
    }

    static RegistryLogin of(RegistryProperties properties) {
        String password = properties.get("basic.auth.user.info");
        String source = properties.get(SOURCE);
        if (source == null && properties.get(ISSUER) != null) {
            source = "OAUTHBEARER";
        } else if (source == null && properties.get("bearer.auth.token") != null) {
            source = "STATIC_TOKEN";
        }
        if (source == null) {
            if (password != null && password.indexOf(':') < 0) {
                throw new IllegalArgumentException("the registry's credentials look like USER:PASSWORD");
            }
            return basic(password);
        }
        if (password != null) {
            throw new IllegalArgumentException("give the registry a password or a bearer token, not both");
        }
        Map<String, String> headers = new HashMap<>();
        Map.of(
                        "bearer.auth.logical.cluster", "target-sr-cluster",
                        "bearer.auth.identity.pool.id", "Confluent-Identity-Pool-Id")
                .forEach((key, header) -> {
                    if (properties.get(key) != null) {
                        headers.put(header, word(properties, key));
                    }
                });
        return switch (source) {
            case "STATIC_TOKEN" -> {
                headers.put(AUTHORIZATION, "Bearer " + word(properties, "bearer.auth.token"));
                yield new RegistryLogin(headers, null);
            }
            case "OAUTHBEARER" -> new RegistryLogin(headers, issuer(properties));
            default -> throw new IllegalArgumentException(SOURCE + " must be STATIC_TOKEN or OAUTHBEARER");
        };
    }

    private static Issuer issuer(RegistryProperties properties) {
        String scope = properties.get("bearer.auth.scope");
        return new Issuer(
                RegistryProperties.address(properties.require(ISSUER), ISSUER + " looks like https://host/token"),
                encode(properties.require("bearer.auth.client.id") + ":"
                        + properties.require("bearer.auth.client.secret")),
                "grant_type=client_credentials" + (scope == null ? "" : "&scope=" + RegistryServers.escape(scope)));
    }

    /** Java's own refusal of a header would repeat its value. */
    private static String word(RegistryProperties properties, String key) {
        String value = properties.require(key);
        if (!isWord(value)) {
            throw new IllegalArgumentException(key + " must be one word of ASCII characters");
        }
        return value;
    }

    private static boolean isWord(String text) {
        return text.matches("\\p{Graph}+");
    }

    private static String encode(String credentials) {
        return BASIC + Base64.getEncoder().encodeToString(credentials.getBytes(StandardCharsets.UTF_8));
    }

    /** The text without the token or the password that a request carried. */
    static String hide(HttpRequest request, String text) {
        String header = request.headers().firstValue(AUTHORIZATION).orElse("");
        String sent = header.substring(header.indexOf(' ') + 1);
        String hidden = sent.isEmpty() ? text : text.replace(sent, HIDDEN);
        if (!header.startsWith(BASIC)) {
            return hidden;
        }
        String credentials = new String(Base64.getDecoder().decode(sent), StandardCharsets.UTF_8);
        String password = credentials.substring(credentials.indexOf(':') + 1);
        // A short password must not be found inside ordinary words.
        return password.isEmpty()
                ? hidden
                : hidden.replaceAll("(?<!\\p{Alnum})" + Pattern.quote(password) + "(?!\\p{Alnum})", HIDDEN);
    }

    boolean isEmpty() {
        return fixed.isEmpty() && issuer == null;
    }

    /** Signs a request, after fetching a token if one is due. */
    void sign(HttpRequest.Builder request, HttpClient http) throws InterruptedException {
        fixed.forEach(request::setHeader);
        if (issuer != null) {
            request.setHeader(AUTHORIZATION, "Bearer " + token(issuer, http));
        }
    }

    /** Drops a token that the registry has refused, and says whether another can be had. */
    synchronized boolean renew() {
        issued = null;
        return issuer != null;
    }

    private synchronized String token(Issuer from, HttpClient http) throws InterruptedException {
        long now = System.nanoTime();
        if (issued != null && now - renewAt < 0) {
            return issued;
        }
        String who = "The issuer of the schema registry's tokens at "
                + from.address().getHost();
        Answer answer;
        try {
            answer = Answer.to(
                    HttpRequest.newBuilder(from.address())
                            .header(AUTHORIZATION, from.client())
                            .header("Content-Type", "application/x-www-form-urlencoded")
                            .POST(HttpRequest.BodyPublishers.ofString(from.form())),
                    http);
        } catch (IOException e) {
            throw RegistryServers.silence(who, e);
        }
        JsonNode body = answer.body();
        String token = body.path("access_token").asText();
        if (answer.status() != 200 || !isWord(token)) {
            throw new RegistryException(
                    who + " gave none: HTTP " + answer.status() + ", "
                            + body.path("error").asText("no message") + ".",
                    answer.isRetriable(),
                    null);
        }
        long life = Math.min(body.path("expires_in").asLong(USUAL_LIFE_SECONDS), Integer.MAX_VALUE);
        renewAt = now + Duration.ofSeconds(life).toNanos() / 5 * 4;
        issued = token;
        return token;
    }
}

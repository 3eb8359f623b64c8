package dev.graunt.schemas;

import java.net.URI;
import java.net.URISyntaxException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** A registry's settings under the names that Confluent's clients use. No message repeats a value: it may be a secret. */
final class RegistryProperties {
    private static final String PREFIX = "schema.registry.";

    private final Map<String, String> all = new HashMap<>();

    RegistryProperties(Map<String, ?> properties) {
        properties.forEach((key, value) -> all.put(key, String.valueOf(value)));
    }

    /** The value of a property, which may also be written after {@code schema.registry.}; null when it is blank. */
    @Nullable
    String get(String key) {
        String value = all.getOrDefault(PREFIX + key, all.get(key));
        return value == null || value.isBlank() ? null : value.strip();
    }

    String require(String key) {
        String value = get(key);
        if (value == null) {
            throw new IllegalArgumentException("the registry's property " + key + " is missing");
        }
        return value;
    }

    List<URI> addresses() {
        // A comma may also stand in a password.
        return Arrays.stream(require(PREFIX + "url").split("\\s*,\\s*(?=https?://|$)"))
                .map(address -> address(address, RegistryServers.FORM_OF_ADDRESS))
                .toList();
    }

    /** An address on the web, or else the complaint. */
    static URI address(String text, String complaint) {
        try {
            URI address = new URI(text);
            if (RegistryServers.isHttp(address)) {
                return address;
            }
        } catch (URISyntaxException e) {
            // It is not passed on, since it repeats the text.
        }
        throw new IllegalArgumentException(complaint);
    }

    boolean registers() {
        String value = get("auto.register.schemas");
        return switch (value == null ? "true" : value.toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException("auto.register.schemas must be true or false");
        };
    }

    /** Null where Java's own keys and authorities serve. The brokers' {@code ssl.*} are not the registry's. */
    @Nullable
    SSLContext tls() {
        Map<String, String> own = new HashMap<>();
        all.forEach((key, value) -> {
            if (key.startsWith(PREFIX + "ssl.") && !value.isBlank()) {
                own.put(key.substring(PREFIX.length()), value);
            }
        });
        if (own.isEmpty()) {
            return null;
        }
        try (DefaultSslEngineFactory stores = new DefaultSslEngineFactory()) {
            stores.configure(new ConfigDef().withClientSslSupport().parse(own));
            if (stores.truststore() != null && !hasCertificate(stores.truststore())) {
                // Java would only break off each handshake, as if the registry were down.
                throw new IllegalArgumentException(PREFIX + "ssl.truststore.location shows no certificate; a PKCS12"
                        + " file needs " + PREFIX + "ssl.truststore.password");
            }
            return stores.sslContext();
        } catch (KafkaException | KeyStoreException e) {
            Throwable cause = e.getCause();
            throw new IllegalArgumentException(
                    PREFIX + "ssl.* cannot be used: " + e.getMessage() + (cause == null ? "" : " (" + cause + ")"), e);
        }
    }

    private static boolean hasCertificate(KeyStore store) throws KeyStoreException {
        for (String alias : Collections.list(store.aliases())) {
            if (store.getCertificate(alias) != null) {
                return true;
            }
        }
        return false;
    }
}

package dev.graunt.monitoring.page;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.monitoring.view.Json;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Packs a module, all that it imports, the chart library, the styles and some data into one page. */
final class Bundle {
    private static final Pattern IMPORT = Pattern.compile("from \"\\./([a-z-]+\\.js)\";");

    private Bundle() {}

    static String page(String entry, String json) {
        // A module at a data address cannot import by a relative path, so the imports are given bare names.
        ObjectNode map = Json.MAPPER.createObjectNode();
        ObjectNode modules = map.putObject("imports");
        add(entry, modules);
        String imports = map.toString();
        String start = "import \"" + entry + "\";";
        String styles = text("layout.css") + text("parts.css");
        return """
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
                script-src data: %s %s; style-src %s; base-uri 'none'; form-action 'none'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>Mortality improvement report</title>
                <link rel="icon" href="%s">
                <style>%s</style>
                <script type="importmap">%s</script>
                <script id="data" type="application/json">%s</script>
                <script src="%s"></script>
                <script type="module">%s</script>
                </head>
                <body><noscript>This report draws its pictures with JavaScript. Open it in a browser.</noscript></body>
                </html>
                """.formatted(
                        hash(imports),
                        hash(start),
                        hash(styles),
                        address("image/svg+xml", text("icon.svg")),
                        styles,
                        imports,
                        json.replace("<", "\\u003c"),
                        address("text/javascript", text(Assets.ECHARTS)),
                        start);
    }

    private static void add(String name, ObjectNode modules) {
        if (!modules.has(name)) {
            Matcher imports = IMPORT.matcher(text(name));
            modules.put(name, address("text/javascript", imports.replaceAll("from \"$1\";")));
            imports.reset().results().forEach(found -> add(found.group(1), modules));
        }
    }

    /** With the line ends that a browser hashes. */
    private static String text(String name) {
        return Assets.find(name).orElseThrow().text().replace("\r\n", "\n");
    }

    private static String address(String type, String content) {
        return "data:" + type + ";charset=utf-8;base64,"
                + Base64.getEncoder().encodeToString(content.getBytes(StandardCharsets.UTF_8));
    }

    private static String hash(String content) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(content.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}

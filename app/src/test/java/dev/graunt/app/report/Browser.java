package dev.graunt.app.report;

import dev.graunt.app.service.ServiceHandle;
import dev.graunt.testkit.Prerequisites;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium at laptop width. Each step waits for what it needs, since the page redraws itself. */
final class Browser implements AutoCloseable {
    /** Kept, or its level would be collected. It warns of a debugging protocol that these tests do not use. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    private final ChromeDriver driver;

    /** Skips the test where there is no browser. */
    Browser(Path downloads) {
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(Prerequisites.program("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--window-size=1366,768",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(
                                Prerequisites.program("chromedriver").toFile())
                        .build(),
                options);
    }

    void open(Object address) {
        driver.get(address.toString());
    }

    String address() {
        return driver.getCurrentUrl();
    }

    Object run(String script) {
        return driver.executeScript(script);
    }

    /** Waits until an element shows the text, and every chart on the page is drawn. */
    void see(String selector, String text) {
        eventually(() -> {
            String shown = text(selector);
            if (!shown.contains(text) || count(".chart:not([data-drawn])") > 0) {
                throw new AssertionError("expected '" + text + "' in " + selector + ", which shows: " + shown);
            }
        });
    }

    String text(String selector) {
        return driver.findElement(By.cssSelector(selector)).getText();
    }

    int count(String selector) {
        return driver.findElements(By.cssSelector(selector)).size();
    }

    void click(String selector) {
        eventually(() -> driver.findElement(By.cssSelector(selector)).click());
    }

    void type(String selector, CharSequence... keys) {
        eventually(() -> driver.findElement(By.cssSelector(selector)).sendKeys(keys));
    }

    /** The console's errors and warnings since the last call. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(entry -> entry.getMessage())
                .toList();
    }

    private static void eventually(Runnable step) {
        ServiceHandle.eventually()
                .atMost(Duration.ofMinutes(2))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(step::run);
    }

    @Override
    public void close() {
        driver.quit();
    }
}

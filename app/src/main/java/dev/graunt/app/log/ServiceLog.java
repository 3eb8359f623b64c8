package dev.graunt.app.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.rolling.FixedWindowRollingPolicy;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.util.FileSize;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;

/** The log of a running service: Graunt's own events, and the warnings of Kafka and the other libraries. */
public final class ServiceLog implements AutoCloseable {
    private static final String PATTERN = "%d{yyyy-MM-dd'T'HH:mm:ss.SSSX,UTC} %-5level %logger{30} - %msg%n";
    private static final FileSize FILE_SIZE = FileSize.valueOf("10MB");
    private static final int OLD_FILES = 5;

    private final Logger root;
    private final List<Appender<ILoggingEvent>> appenders = new ArrayList<>();

    private ServiceLog(Logger root) {
        this.root = root;
    }

    /** Logs to a rolling file until closed, and to standard error as well if asked. */
    public static ServiceLog open(Path file, boolean toConsole) {
        LoggerContext loggers = (LoggerContext) LoggerFactory.getILoggerFactory();
        ServiceLog log = new ServiceLog(loggers.getLogger(Logger.ROOT_LOGGER_NAME));
        if (QuietByDefault.isReplaced()) {
            return log;
        }
        log.appenders.add(rollingFile(loggers, file));
        if (!QuietByDefault.isDebugging()) {
            log.root.setLevel(Level.WARN);
            loggers.getLogger("dev.graunt").setLevel(Level.INFO);
            if (toConsole) {
                log.appenders.add(console(loggers));
            }
        }
        log.appenders.forEach(log.root::addAppender);
        return log;
    }

    static Appender<ILoggingEvent> console(LoggerContext loggers) {
        ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
        appender.setContext(loggers);
        appender.setTarget("System.err");
        appender.setEncoder(encoder(loggers));
        appender.start();
        return appender;
    }

    private static Appender<ILoggingEvent> rollingFile(LoggerContext loggers, Path file) {
        RollingFileAppender<ILoggingEvent> appender = new RollingFileAppender<>();
        appender.setContext(loggers);
        appender.setFile(file.toString());
        appender.setEncoder(encoder(loggers));

        FixedWindowRollingPolicy rolling = new FixedWindowRollingPolicy();
        rolling.setContext(loggers);
        rolling.setParent(appender);
        // The folder's name is not part of the pattern's syntax.
        rolling.setFileNamePattern(file.toString().replace('\\', '/').replace("%", "\\%") + ".%i");
        rolling.setMaxIndex(OLD_FILES);
        rolling.start();
        appender.setRollingPolicy(rolling);

        SizeBasedTriggeringPolicy<ILoggingEvent> trigger = new SizeBasedTriggeringPolicy<>();
        trigger.setContext(loggers);
        trigger.setMaxFileSize(FILE_SIZE);
        trigger.start();
        appender.setTriggeringPolicy(trigger);
        appender.start();
        return appender;
    }

    private static PatternLayoutEncoder encoder(LoggerContext loggers) {
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(loggers);
        encoder.setCharset(StandardCharsets.UTF_8);
        encoder.setPattern(PATTERN);
        encoder.start();
        return encoder;
    }

    @Override
    public void close() {
        for (Appender<ILoggingEvent> appender : appenders) {
            root.detachAppender(appender);
            appender.stop();
        }
    }
}

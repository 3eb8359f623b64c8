package dev.graunt.app.fault;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Holds up a thread of another process as it sends a record, while the records before go on to the broker. The test
 * arms it with one file, which the thread renames; the thread goes on when that is gone.
 */
public final class Hold implements ProducerInterceptor<Object, Object> {
    private Switch files;
    private String topicEnding;
    private int toSkip;

    /** The test's side of it. */
    public record Switch(Path armed, Path holding) {
        public static Switch in(Path folder) {
            return new Switch(folder.resolve("hold-armed"), folder.resolve("hold-holding"));
        }

        /** The options that put the interceptor into a command's producer. */
        public List<String> options(String propertyPrefix, String topicEnding, int toSkip) {
            return List.of(
                    "-X" + propertyPrefix + "interceptor.classes=" + Hold.class.getName(),
                    "-X" + propertyPrefix + "hold.folder=" + armed.getParent(),
                    "-X" + propertyPrefix + "hold.topic=" + topicEnding,
                    "-X" + propertyPrefix + "hold.skip=" + toSkip);
        }

        public void arm() throws IOException {
            Files.createDirectories(armed.getParent());
            Files.writeString(armed, "");
        }

        public boolean isHolding() {
            return Files.exists(holding);
        }

        /** Lets one record go, and holds the next. */
        void advance() throws IOException {
            Files.move(holding, armed);
        }

        void release() throws IOException {
            Files.delete(holding);
        }
    }

    @Override
    public void configure(Map<String, ?> config) {
        files = Switch.in(Path.of(config.get("hold.folder").toString()));
        topicEnding = config.get("hold.topic").toString();
        toSkip = Integer.parseInt(config.get("hold.skip").toString());
    }

    @Override
    public ProducerRecord<Object, Object> onSend(ProducerRecord<Object, Object> record) {
        if (record.topic().endsWith(topicEnding) && Files.exists(files.armed()) && toSkip-- <= 0) {
            try {
                Files.move(files.armed(), files.holding());
                while (files.isHolding()) {
                    Thread.sleep(20);
                }
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
        return record;
    }

    @Override
    public void close() {}
}

package dev.graunt.formats.scale;

import dev.graunt.engine.data.Sex;
import dev.graunt.engine.scale.Scale;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scale that was read, with what its file says about it.
 *
 * @param title that of one of our exports
 * @param warnings those that one of our exports carries, such as a shock or that it was never published
 */
public record ScaleFile(
        Scale scale, @Nullable String title, @Nullable Sex sex, List<String> warnings) {}

/**
 * Assumptions as named text. A package declares each of its own as a {@link dev.graunt.engine.setting.Setting} and
 * reads it from {@link dev.graunt.engine.setting.Settings}. The command line's options, the settings file and a
 * series' settings in the service all come from those declarations.
 */
@NullMarked
package dev.graunt.engine.setting;

import org.jspecify.annotations.NullMarked;

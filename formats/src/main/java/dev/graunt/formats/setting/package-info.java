/** A file of settings. See {@link dev.graunt.formats.setting.SettingsFile}. */
@NullMarked
package dev.graunt.formats.setting;

import org.jspecify.annotations.NullMarked;

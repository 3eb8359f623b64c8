/**
 * The first two stages of reading: an {@link dev.graunt.formats.text.InputFile} gives bytes, and a {@link
 * dev.graunt.formats.text.TextFile} decodes them. Both hold a file to the {@link dev.graunt.formats.text.Limits}.
 */
@NullMarked
package dev.graunt.formats.text;

import org.jspecify.annotations.NullMarked;

/** {@code graunt scale}, which makes an improvement scale from files, and {@code graunt value}, which applies one. */
@NullMarked
package dev.graunt.app.scale;

import org.jspecify.annotations.NullMarked;

/** {@code graunt sensitivity}: methods and settings side by side, valued on one base table for each sex. */
@NullMarked
package dev.graunt.app.sensitivity;

import org.jspecify.annotations.NullMarked;

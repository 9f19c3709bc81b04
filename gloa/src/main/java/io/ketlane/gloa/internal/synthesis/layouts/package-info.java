/**
 * The search for gate sets that can make every one-qubit gate. It chooses where the two-qubit gates go, which is a
 * <em>layout</em>, and fits the one-qubit gates between them.
 */
@NullMarked
package io.ketlane.gloa.internal.synthesis.layouts;

import org.jspecify.annotations.NullMarked;

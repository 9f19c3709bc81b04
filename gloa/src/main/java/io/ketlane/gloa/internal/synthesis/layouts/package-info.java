/** The search for universal gate sets: it chooses where two-qubit gates go, and fits the gates between them. */
@NullMarked
package io.ketlane.gloa.internal.synthesis.layouts;

import org.jspecify.annotations.NullMarked;

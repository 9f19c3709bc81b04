/** Builds QSVT's circuit: a block encoding, a polynomial near 1/x, and the phases that apply it. */
@NullMarked
package io.ketlane.hhl.internal.qsvt;

import org.jspecify.annotations.NullMarked;

/** Reduces gates to a few primitives, and fuses those. It knows nothing of memory. Start from {@code Lowerer}. */
@NullMarked
package io.ketlane.engine.internal.plan.lowering;

import org.jspecify.annotations.NullMarked;

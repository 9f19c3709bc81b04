/**
 * Cuts primitives into stages that fit a cache block ({@code StageSelector}), orders each stage ({@code
 * StageScheduler}), and turns it into kernel passes ({@code StageBuilder}). Start from {@code Schedule}.
 *
 * <p>In a run from |0…0⟩, a qubit is <em>asleep</em> while it is certainly 0, so that the half of the state where it is 1
 * can be skipped. The first primitive that targets it <em>wakes</em> it, and it is <em>live</em> from then on.
 */
@NullMarked
package io.ketlane.engine.internal.plan.scheduling;

import org.jspecify.annotations.NullMarked;

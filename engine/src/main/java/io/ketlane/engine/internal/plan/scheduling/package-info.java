/**
 * Cuts primitives into stages that fit a cache block ({@code StageSelector}), orders each stage ({@code
 * StageScheduler}), and turns it into kernel passes ({@code StageBuilder}). Start from {@code Schedule}.
 */
@NullMarked
package io.ketlane.engine.internal.plan.scheduling;

import org.jspecify.annotations.NullMarked;

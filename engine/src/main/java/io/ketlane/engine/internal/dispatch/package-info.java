/**
 * The one place that decides how a circuit runs. The {@code Dispatcher} takes a {@code Request} through the reductions,
 * asks each method what it would cost, and gives its {@code MethodChoice} to one of three kinds of run: {@code SingleState},
 * {@code TrajectoryRuns} or {@code MixedRuns}. Those take observables and indices on the declared qubits.
 */
@NullMarked
package io.ketlane.engine.internal.dispatch;

import org.jspecify.annotations.NullMarked;

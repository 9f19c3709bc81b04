/**
 * What a way to simulate must offer. A {@code Method} says whether it can run a {@code Workload}, and at what cost. A
 * {@code PureMethod} makes {@code State}s, on which {@code internal.program} builds shots, feedback and noise. A {@code
 * MixedMethod} runs a whole noisy circuit exactly. The methods themselves are in the subpackages.
 */
@NullMarked
package io.ketlane.engine.internal.method;

import org.jspecify.annotations.NullMarked;

package io.ketlane.gloa.internal.synthesis;

import io.ketlane.gloa.internal.synthesis.search.FoundCircuit;

/** A circuit that was the best so far, with its operator distance from the target, up to a phase. */
public record MeasuredCircuit(FoundCircuit found, double distance) {}

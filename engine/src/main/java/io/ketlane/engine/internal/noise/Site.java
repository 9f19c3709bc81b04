package io.ketlane.engine.internal.noise;

import java.util.List;

/** A channel on particular qubits. */
public record Site(ErrorProcess process, List<Integer> qubits) {}

package io.ketlane.gloa.internal.answers;

/** A circuit that was the best so far, with its operator distance from the target, up to a phase. */
public record Answer(Found found, double distance) {}

package io.ketlane.gloa.internal.answers;

import io.ketlane.gloa.internal.search.Found;
/** A circuit that was the best so far, with its operator distance from the target, up to a phase. */
public record Answer(Found found, double distance) {}

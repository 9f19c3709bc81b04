package io.ketlane.internal.jobs;

import io.ketlane.engine.Observable;

/** An observable, and what results call it, such as its text or its file's name. */
public record NamedObservable(String name, Observable observable) {}

package io.ketlane.sweep;

import java.io.Serializable;

/** The output of some consecutive points. */
public final class Rows implements Serializable {
    private static final long serialVersionUID = 1;

    final long first;
    final int count;
    final int failed;
    final String text;

    Rows(long first, int count, int failed, String text) {
        this.first = first;
        this.count = count;
        this.failed = failed;
        this.text = text;
    }
}

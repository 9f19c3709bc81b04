package io.ketlane.hhl;

import java.util.List;

/**
 * A feature of a regression.
 *
 * @param name its name
 * @param levels the values of a text feature, which observations give by index; empty for a number
 */
public record Variable(String name, List<String> levels) {
    /** Copies the levels. */
    public Variable {
        levels = List.copyOf(levels);
    }

    /** A numeric feature. */
    public static Variable numeric(String name) {
        return new Variable(name, List.of());
    }
}

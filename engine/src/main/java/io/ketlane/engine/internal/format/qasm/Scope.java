package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.internal.format.qasm.values.Place;
import io.ketlane.engine.internal.format.qasm.values.Value;
import io.ketlane.engine.internal.format.source.Token;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of one block, within those of the blocks around it. */
final class Scope {
    /** Shared between threads, so nothing in it can change. */
    static final Scope BUILT_IN = builtIn();

    record Binding(Place place, boolean constant) {}

    private final Map<String, Binding> names = new HashMap<>();
    private final @Nullable Scope outer;

    private Scope(@Nullable Scope outer) {
        this.outer = outer;
    }

    Scope inner() {
        return new Scope(this);
    }

    /** It may hide a name of an outer scope. */
    void declare(Token name, Place place, boolean constant) {
        if (names.putIfAbsent(name.text(), new Binding(place, constant)) != null) {
            throw name.error(name.quoted() + " is already declared");
        }
    }

    @Nullable
    Binding find(Token name) {
        for (Scope scope = this; scope != null; scope = scope.outer) {
            Binding binding = scope.names.get(name.text());
            if (binding != null) {
                return binding;
            }
        }
        return null;
    }

    private static Scope builtIn() {
        Scope scope = new Scope(null);
        Map<String, Value> values = Map.of(
                "pi",
                Value.of(Math.PI),
                "π",
                Value.of(Math.PI),
                "tau",
                Value.of(Math.TAU),
                "τ",
                Value.of(Math.TAU),
                "euler",
                Value.of(Math.E),
                "ℇ",
                Value.of(Math.E),
                "true",
                Value.of(true),
                "false",
                Value.of(false));
        values.forEach((name, value) -> scope.names.put(name, new Binding(Place.holding(value), true)));
        return scope;
    }
}

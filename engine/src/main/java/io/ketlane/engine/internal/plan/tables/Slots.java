package io.ketlane.engine.internal.plan.tables;

import io.ketlane.engine.Angle;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.plan.lowering.Primitive.Rotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that tables are filled from. A plan's structure never depends on one that has a parameter.
 *
 * <p>A slot is a place in an array of doubles. Planning reserves slots and keeps only their places; a <em>recipe</em>
 * fills them at each binding. For {@code rz(2a)}, {@link #angle} might give slot 0, and the phase table then holds a
 * {@link Term} that reads {@code -0.5 · values[0]}. For {@code rx(b); h} on one qubit, {@link #euler} then gives slots
 * 1 to 5. Binding a = 0.3 and b = 1 writes 0.6 to slot 0, and the five Euler factors of H·RX(1) after it. A rotation
 * without parameters gets its five numbers at once, and no recipe.
 */
public final class Slots {
    static final int COS = 0;
    static final int SIN = 1;
    public static final int BEFORE = 2;
    public static final int AFTER = 3;
    public static final int GLOBAL = 4;

    private interface Recipe {
        void write(ToDoubleFunction<String> binding, double[] values);
    }

    private final List<Recipe> recipes = new ArrayList<>();
    private final Int2ObjectHashMap<Angle> angles = new Int2ObjectHashMap<>();
    private double[] constants = new double[64];
    private int size;

    /** A cosine of 1 and a sine of 0, for a rotation that only pads a pass. */
    public int identity() {
        int slot = reserve(2);
        constants[slot + COS] = 1;
        return slot;
    }

    /** The values at a binding. A plan without parameters gives one shared array, which must not be changed. */
    public double[] bind(ToDoubleFunction<String> binding) {
        if (recipes.isEmpty()) {
            return constants;
        }
        double[] values = Arrays.copyOf(constants, size);
        for (Recipe recipe : recipes) {
            recipe.write(binding, values);
        }
        return values;
    }

    /** The values of a plan without parameters. They must not be changed. */
    public double[] constants() {
        return bind(name -> {
            throw new IllegalStateException("the parameter " + name + " is not bound");
        });
    }

    public double constant(int slot) {
        return constants[slot];
    }

    public int angle(Angle angle) {
        int slot = reserve(1);
        recipes.add((binding, values) -> values[slot] = angle.value(binding));
        angles.put(slot, angle);
        return slot;
    }

    /** The angle that a slot holds. One that holds part of a rotation has none. */
    @Nullable
    Angle angleAt(int slot) {
        return angles.get(slot);
    }

    /** Whether a term reads a slot that holds an angle. */
    public boolean hasAngle(Term term) {
        for (int slot : term.slots()) {
            if (angles.containsKey(slot)) {
                return true;
            }
        }
        return false;
    }

    /** Eight slots for a rotation's matrix. */
    public int matrix(Rotation rotation) {
        int slot = reserve(8);
        recipes.add((binding, values) -> rotation.matrix(binding).copyTo(values, slot));
        return slot;
    }

    /** Five slots for a rotation's Euler factors. */
    public int euler(Rotation rotation) {
        int slot = reserve(5);
        if (rotation.isConstant()) {
            write(rotation.fixed().euler(), constants, slot);
        } else {
            recipes.add((binding, values) -> write(rotation.matrix(binding).euler(), values, slot));
        }
        return slot;
    }

    private static void write(Matrix2.Euler euler, double[] values, int slot) {
        values[slot + COS] = euler.cos();
        values[slot + SIN] = euler.sin();
        values[slot + BEFORE] = euler.before();
        values[slot + AFTER] = euler.after();
        values[slot + GLOBAL] = euler.global();
    }

    private int reserve(int count) {
        if (size + count > constants.length) {
            constants = Arrays.copyOf(constants, 2 * constants.length);
        }
        size += count;
        return size - count;
    }
}

package io.ketlane.engine.internal.pauli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One of the 24 Clifford gates on one qubit, up to a phase. Each has a single instance, so {@code ==} compares them.
 *
 * <p>A gate C is known by what it does to the Paulis. The <em>image</em> of P is {@code C P C†}, and its
 * <em>preimage</em> is {@code C† P C}: what P after the gate was before it.
 */
public final class Clifford {
    public static final int COUNT = 24;

    /** By the image of Z, and then by that of X. Null where the two lie on one axis. */
    private static final @Nullable Clifford[][] BY_IMAGES = new Clifford[6][6];

    /** In the order of {@link #index}: by the image of Z, and then by that of X. */
    public static final List<Clifford> ALL = enumerate();

    public static final Clifford IDENTITY = ofImages(SignedAxis.PLUS_X, SignedAxis.PLUS_Z);
    public static final Clifford H = ofImages(SignedAxis.PLUS_Z, SignedAxis.PLUS_X);
    public static final Clifford S = ofImages(SignedAxis.PLUS_Y, SignedAxis.PLUS_Z);
    public static final Clifford SX = ofImages(SignedAxis.PLUS_X, SignedAxis.MINUS_Y);

    /** By axis, and then by the number of quarter turns. */
    private static final Clifford[][] ROTATIONS = {powers(SX), powers(S.then(S).then(H)), powers(S)};

    private final int index;

    /** By {@link Axis#index}. */
    private final SignedAxis[] images;

    private final SignedAxis[] preimages = new SignedAxis[3];

    private Clifford(int index, SignedAxis imageOfX, SignedAxis imageOfZ) {
        this.index = index;
        // Y is iXZ, and i·i = −1, so the image of Y has a minus sign where the two images' axes multiply to +i.
        Axis third = Objects.requireNonNull(imageOfX.axis().times(imageOfZ.axis()));
        SignedAxis imageOfY = SignedAxis.of(third, imageOfX.axis().productPhase(imageOfZ.axis()) == 1)
                .negatedIf(imageOfX.isNegative() != imageOfZ.isNegative());
        images = new SignedAxis[] {imageOfX, imageOfY, imageOfZ};
        for (Axis axis : Axis.ALL) {
            SignedAxis image = images[axis.index()];
            preimages[image.axis().index()] = SignedAxis.of(axis, image.isNegative());
        }
    }

    /** The gate that takes X and Z to these, which must lie on different axes. */
    public static Clifford ofImages(SignedAxis imageOfX, SignedAxis imageOfZ) {
        Clifford clifford = BY_IMAGES[imageOfZ.index()][imageOfX.index()];
        if (clifford == null) {
            throw new IllegalArgumentException("no gate takes X to " + imageOfX + " and Z to " + imageOfZ);
        }
        return clifford;
    }

    /** The rotation about an axis by a multiple of π/2, which may be negative. */
    public static Clifford rotation(Axis axis, long quarterTurns) {
        return ROTATIONS[axis.index()][(int) (quarterTurns & 3)];
    }

    public static Clifford pauli(Axis axis) {
        return rotation(axis, 2);
    }

    /** The one of I, H, S and SX that takes each of two axes to the other, up to a sign. */
    public static Clifford exchanging(Axis first, Axis second) {
        return switch (first.times(second)) {
            case null -> IDENTITY;
            case X -> SX;
            case Y -> H;
            case Z -> S;
        };
    }

    /** Its place in {@link #ALL}, for tables with an entry for each gate. */
    public int index() {
        return index;
    }

    /** {@code C P C†}. */
    public SignedAxis image(Axis pauli) {
        return images[pauli.index()];
    }

    /** {@code C† P C}. */
    public SignedAxis preimage(Axis pauli) {
        return preimages[pauli.index()];
    }

    /** This gate, followed by another. */
    public Clifford then(Clifford next) {
        return ofImages(next.signedImage(image(Axis.X)), next.signedImage(image(Axis.Z)));
    }

    public Clifford inverse() {
        return ofImages(preimage(Axis.X), preimage(Axis.Z));
    }

    public boolean isIdentity() {
        return this == IDENTITY;
    }

    @Override
    public String toString() {
        return "X to " + image(Axis.X) + ", Z to " + image(Axis.Z);
    }

    private SignedAxis signedImage(SignedAxis pauli) {
        return image(pauli.axis()).negatedIf(pauli.isNegative());
    }

    private static List<Clifford> enumerate() {
        List<Clifford> all = new ArrayList<>();
        for (SignedAxis imageOfZ : SignedAxis.values()) {
            for (SignedAxis imageOfX : SignedAxis.values()) {
                if (imageOfX.axis() != imageOfZ.axis()) {
                    all.add(new Clifford(all.size(), imageOfX, imageOfZ));
                    BY_IMAGES[imageOfZ.index()][imageOfX.index()] = all.getLast();
                }
            }
        }
        return List.copyOf(all);
    }

    private static Clifford[] powers(Clifford quarterTurn) {
        return new Clifford[] {IDENTITY, quarterTurn, quarterTurn.then(quarterTurn), quarterTurn.inverse()};
    }
}

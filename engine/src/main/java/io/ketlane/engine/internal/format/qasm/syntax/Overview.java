package io.ketlane.engine.internal.format.qasm.syntax;

import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Selection;
import io.ketlane.engine.internal.format.qasm.values.Value;
import io.ketlane.engine.internal.format.source.Token;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What parsing learns of a whole program and its includes, whichever of its statements come to run. */
public final class Overview {
    private static final Pattern PHYSICAL = Pattern.compile("\\$[0-9]{1,5}");

    final Warnings warnings = new Warnings();

    /** The names that an OpenQASM 2 file has declared, which may be keywords of version 3. */
    final Set<String> ownNames = new HashSet<>();

    boolean version3;
    boolean versionStated;
    boolean keepsMeasurement;

    /** The gate whose body is being read. Its operands are its own names. */
    @Nullable
    Token gate;

    private final Map<String, BitSet> mentionedMembers = new HashMap<>();
    private final Set<String> mentionedWhole = new HashSet<>();

    private int physicalQubits;

    /** The number of a name such as $3, or -1. */
    public static int physicalQubit(Token name) {
        return name.text().charAt(0) == '$' && PHYSICAL.matcher(name.text()).matches()
                ? Integer.parseInt(name.text().substring(1))
                : -1;
    }

    /** Without a version line, a file is of version 2 until it has something that only version 3 has. */
    public boolean isVersion3() {
        return version3;
    }

    /** Whether any measurement's outcome is stored or returned. */
    public boolean keepsMeasurement() {
        return keepsMeasurement;
    }

    /** One more than the highest physical qubit that is named. */
    public int physicalQubits() {
        return physicalQubits;
    }

    /** Whether a gate could reach this member of a register. Where the index is no plain number, it may be any. */
    public boolean mayTouch(String register, int member) {
        BitSet members = mentionedMembers.get(register);
        return mentionedWhole.contains(register) || (members != null && members.get(member));
    }

    public Warnings warnings() {
        return warnings;
    }

    void stateVersion(boolean three) {
        version3 = three;
        versionStated = true;
    }

    void seeVersion3() {
        version3 |= !versionStated;
    }

    void name(Token name) {
        physicalQubits = Math.max(physicalQubits, physicalQubit(name) + 1);
    }

    void mention(Expression reference) {
        if (gate != null) {
            return;
        }
        String name = reference.at().text();
        if (reference instanceof Syntax.Index(Token _, Syntax.Name _, List<Selection> selections)
                && selections.getFirst() instanceof Syntax.Single(Syntax.Literal(Token _, Value.Whole index))
                && index.number().bitLength() <= 17) {
            mentionedMembers
                    .computeIfAbsent(name, _ -> new BitSet())
                    .set(index.number().intValue());
        } else {
            int physical = physicalQubit(reference.at());
            mentionedWhole.add(physical < 0 ? name : "$" + physical);
        }
    }

    void argument(Syntax.Binary binary) {
        if (version3) {
            warnings.checkDivision(binary);
        }
    }

    void call(Syntax.Call call) {
        if (version3) {
            warnings.checkPhase(call, gate);
        }
    }
}

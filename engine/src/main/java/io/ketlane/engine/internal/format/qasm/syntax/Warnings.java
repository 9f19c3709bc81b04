package io.ketlane.engine.internal.format.qasm.syntax;

import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.TypeName;
import io.ketlane.engine.internal.format.qasm.values.Type;
import io.ketlane.engine.internal.format.qasm.values.Value;
import io.ketlane.engine.internal.format.source.Token;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Places where a file's author may have meant something else, since other tools read it otherwise. One of each kind. */
public final class Warnings {
    private final Map<String, String> byKind = new LinkedHashMap<>();

    /** Gates whose global phase is not the same for the specification and for Qiskit. */
    private final Set<String> disputed = new HashSet<>(Set.of("U", "u2", "u3"));

    private @Nullable String globalPhase;

    public synchronized List<String> general() {
        return List.copyOf(byKind.values());
    }

    /** Those that matter only to someone who reads amplitudes. */
    public List<String> ofGlobalPhase() {
        return globalPhase == null ? List.of() : List.of(globalPhase);
    }

    /** Whether it is one integer as written over another, with a remainder. */
    static boolean isFraction(Expression expression) {
        if (!(expression
                        instanceof Syntax.Binary(Token at, Expression left, Syntax.Literal(Token _, Value.Whole below)))
                || !at.is("/")) {
            return false;
        }
        Expression top = left instanceof Syntax.Unary(Token sign, Expression inner) && sign.is("-") ? inner : left;
        return top instanceof Syntax.Literal(Token _, Value.Whole above)
                && below.number().signum() != 0
                && above.number().remainder(below.number()).signum() != 0;
    }

    /** Scripts find some as they run, on any thread. */
    synchronized void add(String kind, Token at, String text) {
        byKind.putIfAbsent(kind, at.place() + ": " + text);
    }

    void checkDivision(Syntax.Binary binary) {
        if (isFraction(binary)) {
            integerDivision(binary.at());
        }
    }

    public void integerDivision(Token at) {
        add(
                "division",
                at,
                "OpenQASM 3 divides integers without a remainder, so that 1/2 is 0; write 1.0/2 for a half");
    }

    /** Even the specification's examples compare {@code int[2](c)} with 3. */
    void checkSign(Syntax.Binary binary) {
        if (binary.left() instanceof Syntax.Cast(Token at, TypeName type, Expression _)
                && type.kind() == Type.Kind.INT
                && type.width() instanceof Syntax.Literal(Token _, Value.Whole width)
                && binary.right() instanceof Syntax.Literal(Token number, Value.Whole value)
                && (binary.at().is("==") || binary.at().is("!="))
                && width.number().equals(BigInteger.valueOf(value.number().bitLength()))) {
            add(
                    "sign",
                    at,
                    "int[" + width.number() + "] is signed, so it is never " + number.text()
                            + "; cast to uint for that");
        }
    }

    void define(Token gate) {
        disputed.remove(gate.text());
    }

    void checkPhase(Syntax.Call call, @Nullable Token enclosingGate) {
        Token name = call.at();
        if (!disputed.contains(name.text())
                || (name.is("U")
                        && !call.arguments().isEmpty()
                        && isZero(call.arguments().getFirst()))) {
            return;
        }
        if (call.modifiers().stream()
                .anyMatch(modifier -> !modifier.at().is("inv")
                        && !(modifier.at().is("pow")
                                && modifier.argument() instanceof Syntax.Literal(Token _, Value.Whole _)))) {
            add(
                    "phase",
                    name,
                    "the phase of U, u2 or u3 can be observed here. It is Qiskit's and Braket's; the specification's U is exp(iθ/2) times theirs, and is used only where a gate's body follows U with gphase(-θ/2)");
        }
        if (enclosingGate != null) {
            disputed.add(enclosingGate.text());
        } else if (globalPhase == null) {
            globalPhase = name.place()
                    + ": U, u2 and u3 have Qiskit's global phase here; the specification's differs, by exp(iθ/2) for U";
        }
    }

    private static boolean isZero(Expression expression) {
        return expression instanceof Syntax.Literal(Token at, Value _)
                && at.text().matches("0+\\.?0*");
    }
}

package io.ketlane.engine.internal.definition;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The one name by which noise knows a gate that has several. */
public final class GateNames {
    /** The names of Braket, and of pytket's hqslib1.inc, for gates of OpenQASM. */
    public static final Map<String, String> DIALECTS = pairs(
            "i=id si=sdg ti=tdg v=sx vi=sxdg cv=csx cnot=cx ccnot=ccx phaseshift=p cphaseshift=cp xx=rxx yy=ryy zz=rzz Rz=rz RZZ=rzz");

    /** OpenQASM's own second names, then qsim's, and then inverses that no device tells from their gates. */
    private static final Map<String, String> SYNONYMS = pairs(
            "u0=id u1=p phase=p u3=u cu1=cp cphase=cp cu3=cu c3x=cccx c4x=ccccx c3sx=cccsx c3sqrtx=cccsx rcccx=rc3x"
                    + " id1=id x_1_2=sx sw=swap is=iswap iswapdg=iswap sqrt_iswapdg=sqrt_iswap");

    private GateNames() {}

    public static String canonical(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return SYNONYMS.getOrDefault(lower, DIALECTS.getOrDefault(lower, lower));
    }

    private static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new HashMap<>();
        for (String pair : text.split(" ", -1)) {
            int equals = pair.indexOf('=');
            pairs.put(pair.substring(0, equals), pair.substring(equals + 1));
        }
        return Map.copyOf(pairs);
    }
}

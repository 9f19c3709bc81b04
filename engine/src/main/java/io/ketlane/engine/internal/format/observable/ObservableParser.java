package io.ketlane.engine.internal.format.observable;

import io.ketlane.engine.internal.pauli.TermSum;
import java.io.Reader;

/** Reads the text of an observable, in whichever form it is. */
public final class ObservableParser {
    private ObservableParser() {}

    /** Errors name the {@code source}, and a line unless the text is no file and has only one. */
    public static TermSum parse(Reader in, String source, boolean isFile) {
        Cursor text = new Cursor(in, source, isFile);
        Coefficients coefficients = new Coefficients(text);
        TermSum sum = new TermSum();
        text.takeNext("QubitOperator:");
        if (text.sees(0, "FermionOperator:")) {
            throw text.error("these are fermion operators; map them to qubits first, as jordan_wigner does");
        } else if (QiskitLists.comeNext(text)) {
            new QiskitLists(text, coefficients).addTo(sum);
        } else {
            new SumParser(text, coefficients, sum).parse();
        }
        coefficients.requireReal();
        return sum;
    }
}

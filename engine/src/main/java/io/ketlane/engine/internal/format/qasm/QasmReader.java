package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.format.qasm.syntax.Overview;
import io.ketlane.engine.internal.format.qasm.syntax.StatementParser;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Statement;
import io.ketlane.engine.internal.format.qasm.values.Undecided;
import io.ketlane.engine.internal.format.source.StepBudget;
import io.ketlane.engine.internal.format.source.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads OpenQASM into a circuit: a list of operations where that can say it, and otherwise a script. */
public final class QasmReader {
    private QasmReader() {}

    public static Circuit read(String text, String source, Includes includes) {
        Overview overview = new Overview();
        Listing listing = new Listing(overview, Map.of());
        try {
            parse(text, source, overview, includes, listing::add);
            return listing.circuit(source);
        } catch (Undecided undecided) {
            // The first attempt kept no statements, since most files are long and plain.
            Overview whole = new Overview();
            List<Statement> statements = new ArrayList<>();
            StepBudget size = new StepBudget();
            includes.restart();
            parse(text, source, whole, includes, statement -> {
                size.spend(1, statement.at());
                statements.add(statement);
            });
            return QasmScript.circuit(new QasmScript.Parsed(source, statements, whole), Map.of(), listing.place());
        }
    }

    /** Whether a file may call this gate without defining it. */
    public static boolean isBuiltIn(String name) {
        return BuiltInGates.ENGINE_GATES.containsKey(name) || BuiltInGates.COMPOSITES.containsKey(name);
    }

    private static void parse(
            String text, String source, Overview overview, Includes includes, Consumer<Statement> out) {
        new StatementParser(text, source, overview).parse(statement -> {
            if (statement instanceof Syntax.Include(Token name)) {
                includes.include(name, (included, itsName) -> parse(included, itsName, overview, includes, out));
            } else {
                out.accept(statement);
            }
        });
    }
}

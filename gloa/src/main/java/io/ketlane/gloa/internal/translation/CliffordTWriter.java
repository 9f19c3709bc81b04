package io.ketlane.gloa.internal.translation;

import io.ketlane.gloa.internal.gates.Alphabet;
import io.ketlane.gloa.internal.gates.Entangler;
import io.ketlane.gloa.internal.words.Cliffords;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Writes steps in a finite set. All are read before any is written, since the budget is shared among the rotations. */
final class CliffordTWriter {
    private final Errors errors;
    private final ExactWords words;
    private final List<List<Piece>> segments = new ArrayList<>();

    private interface Writer {
        void write(Approximations approximations, Written out);
    }

    private CliffordTWriter(Alphabet gates, Errors errors) {
        this.errors = errors;
        words = new ExactWords(gates);
    }

    static Written write(List<Step> steps, Alphabet gates, double epsilon, Errors errors) {
        CliffordTWriter writer = new CliffordTWriter(gates, errors);
        List<Writer> writers = writer.read(steps);
        writer.segments.forEach(segment -> segment.removeIf(piece -> piece.merged));
        long shares =
                writer.segments.stream().mapToLong(Approximations::sharesOf).sum();
        // A thousandth is kept back for the distance between gates that share a word.
        double budget = 0.999 * Math.max(epsilon / 2, epsilon - errors.total());
        return run(writers, new Approximations(budget, shares, errors));
    }

    /** Fewer two-qubit gates must not cost T gates, as a decomposition's arbitrary angles easily would. */
    static boolean prefers(List<Step> rewritten, List<Step> kept, Draft before) {
        int fewer = Draft.joints(kept) - Draft.joints(rewritten);
        long apart = kept.stream()
                .mapToLong(step -> step instanceof Step.Local local ? Pieces.cost(local.turn()) : 0)
                .sum();
        if (fewer < 0 || (fewer == 0 && apart < Pieces.INEXACT)) {
            return false;
        }
        Draft alone = new Draft(before.qubit(0), before.qubit(1));
        long saved = Math.min(apart, alone.costOf(kept, Pieces::cost)) - alone.costOf(rewritten, Pieces::cost);
        return saved > 0 || (saved == 0 && fewer > 0);
    }

    private static Written run(List<Writer> writers, Approximations approximations) {
        Written out = new Written();
        writers.forEach(writer -> writer.write(approximations, out));
        return out;
    }

    private List<Writer> read(List<Step> steps) {
        List<Writer> writers = new ArrayList<>();
        Int2ObjectHashMap<Strand> strands = new Int2ObjectHashMap<>();
        for (Step step : steps) {
            switch (step) {
                case Step.Local local ->
                    strands.computeIfAbsent(local.qubit(), _ -> new Strand(errors))
                            .add(local.turn(), local.gate());
                case Step.Spin spin -> throw Translator.needsRotation(spin.angle());
                case Step.Joint joint -> pass(joint, strands, writers);
                case Step.Wall wall -> {
                    wall.qubits().forEach(qubit -> cut(qubit, strands.remove((int) qubit), writers));
                    List<List<Writer>> sides =
                            wall.sides().stream().map(this::read).toList();
                    writers.add((approximations, out) -> out.add(
                            wall,
                            sides.stream()
                                    .map(side -> run(side, approximations))
                                    .toList()));
                }
            }
        }
        strands.keySet().stream().sorted().forEach(qubit -> cut(qubit, strands.get((int) qubit), writers));
        return writers;
    }

    private void pass(Step.Joint joint, Int2ObjectHashMap<Strand> strands, List<Writer> writers) {
        Entangler kind = joint.kind();
        @Nullable Strand[] sides = {strands.remove(joint.qubit(0)), strands.remove(joint.qubit(1))};
        for (int side = 0; side < 2; side++) {
            Strand strand = sides[side];
            cut(joint.qubit(side), strand, writers);
            if (strand != null && kind.hasCore() && Cliffords.index(kind.before(side)) >= 0) {
                strand.pass(kind.before(side), kind.after(side));
                strands.put(joint.qubit(kind.crosses() ? 1 - side : side), strand);
            }
        }
        writers.add((_, out) -> out.operations.add(joint.gate()));
    }

    private void cut(int qubit, @Nullable Strand strand, List<Writer> writers) {
        List<Piece> pieces = strand == null ? List.of() : strand.cut();
        if (!pieces.isEmpty()) {
            segments.add(pieces);
            writers.add((approximations, out) -> out.add(words.write(approximations.replace(pieces)), qubit));
        }
    }
}

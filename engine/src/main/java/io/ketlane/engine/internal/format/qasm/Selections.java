package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.internal.format.qasm.syntax.Syntax;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Expression;
import io.ketlane.engine.internal.format.qasm.syntax.Syntax.Selection;
import io.ketlane.engine.internal.format.qasm.values.Casts;
import io.ketlane.engine.internal.format.qasm.values.Place;
import io.ketlane.engine.internal.format.qasm.values.Type;
import io.ketlane.engine.internal.format.qasm.values.Value;
import io.ketlane.engine.internal.format.source.Token;
import java.math.BigInteger;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What ranges and index sets choose. */
record Selections(Evaluator evaluator, Scope scope) {
    /** A loop's values, which are made one at a time, so that a huge range costs nothing to refuse. */
    record Sequence(long size, LongFunction<Value> at) {
        static Sequence of(List<Value> values) {
            return new Sequence(values.size(), i -> values.get((int) i));
        }
    }

    /** Brackets on a place. The first selection is for its outer dimension. */
    Place select(Place place, List<Selection> selections, Token at) {
        Selection first = selections.getFirst();
        boolean single = first instanceof Syntax.Single;
        int[] indices = indices(first, at.locate(place::size), at);
        evaluator.budget.compute(indices.length, at);
        Place chosen = place.select(indices, single);
        List<Selection> rest = selections.subList(1, selections.size());
        if (rest.isEmpty()) {
            return chosen;
        } else if (!(place instanceof Place.Array)) {
            throw at.error(at.quoted() + " has too many indices; a set of them is written [{0, 1}]");
        }
        return single
                ? select(chosen, rest, at)
                : new Place.Array(((Place.Array) chosen)
                        .members().stream().map(row -> select(row, rest, at)).toList());
    }

    Sequence loop(Selection selection) {
        return switch (selection) {
            case Syntax.Single(Expression all) -> members(evaluator.value(all, scope));
            case Syntax.Listed(List<Expression> values) -> Sequence.of(evaluator.values(values, scope));
            case Syntax.Range(Token at, var first, var step, var last) -> {
                if (first == null || last == null) {
                    throw at.error("a loop's range needs both its ends");
                }
                long start = evaluator.integer(first, scope);
                long stride = stride(step, at);
                yield new Sequence(
                        count(start, stride, evaluator.integer(last, scope)), i -> Value.of(start + i * stride));
            }
        };
    }

    private static Sequence members(Value value) {
        if (value instanceof Value.Whole(Type type, BigInteger bits) && type.kind() == Type.Kind.BIT) {
            return new Sequence(type.bits(), i -> Casts.to(Type.BIT, Value.of(bits.testBit((int) i))));
        }
        return Sequence.of(value instanceof Value.Row(List<Value> elements) ? elements : List.of(value));
    }

    private int[] indices(Selection selection, int size, Token at) {
        if (selection instanceof Syntax.Single(Expression index)) {
            return new int[] {within(evaluator.integer(index, scope), size, at)};
        }
        int[] indices = selection instanceof Syntax.Listed(List<Expression> values)
                ? values.stream()
                        .mapToInt(index -> within(evaluator.integer(index, scope), size, at))
                        .toArray()
                : slice((Syntax.Range) selection, size, at);
        if (indices.length == 0) {
            throw at.error(
                    "the slice of " + at.quoted() + " is empty; one that goes down needs a step, as in [3:-1:0]");
        }
        return indices;
    }

    private int[] slice(Syntax.Range range, int size, Token at) {
        long stride = stride(range.step(), range.at());
        long first = range.first() == null ? (stride > 0 ? 0 : -1) : evaluator.integer(range.first(), scope);
        long last = range.last() == null ? (stride > 0 ? -1 : 0) : evaluator.integer(range.last(), scope);
        long count = count(first < 0 ? first + size : first, stride, last < 0 ? last + size : last);
        if (count == 0 && first < 0 && stride > 0) {
            // As in [-1:1], which names the last member and the first two.
            count = count(first, stride, last);
        } else if (first < 0 && first >= -size) {
            first += size;
        }
        if (count > 0) {
            within(first, size, at);
            within(first + (count - 1) * stride, size, at);
        }
        long start = first;
        return LongStream.range(0, count)
                .mapToInt(i -> Math.floorMod(start + i * stride, size))
                .toArray();
    }

    private long stride(@Nullable Expression step, Token at) {
        long stride = step == null ? 1 : evaluator.integer(step, scope);
        if (stride == 0) {
            throw at.error("a range's step cannot be 0");
        }
        return stride;
    }

    private static long count(long first, long stride, long last) {
        return Math.max(0, Math.floorDiv(last - first, stride) + 1);
    }

    private static int within(long index, int size, Token at) {
        if (index < -size || index >= size) {
            throw at.error("index " + index + " is outside " + at.quoted() + ", which has size " + size);
        }
        return Math.floorMod(index, size);
    }
}

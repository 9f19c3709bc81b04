package io.ketlane.engine.internal.dispatch;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.WorkerPool;
import io.ketlane.engine.internal.method.Assessment;
import io.ketlane.engine.internal.method.Method;
import io.ketlane.engine.internal.method.MixedMethod;
import io.ketlane.engine.internal.method.PureMethod;
import io.ketlane.engine.internal.method.Workload;
import io.ketlane.engine.internal.method.density.DensityMethod;
import io.ketlane.engine.internal.method.vector.VectorMethod;
import io.ketlane.engine.internal.reduce.QubitReduction;
import io.ketlane.engine.internal.run.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Chooses the reductions and the method for each request to one simulator. It owns the simulator's methods. */
public final class Dispatcher implements AutoCloseable {
    /** Threads for loops over trajectories and points. */
    final WorkerPool pool;

    private final VectorMethod vector;
    private final List<Method> methods = new ArrayList<>();

    /** Every method is registered here, or is among the {@code further} ones. Of two with one cost, the earlier runs. */
    public Dispatcher(Engine engine, List<Method> further) {
        pool = new WorkerPool(engine.workers.threads());
        vector = new VectorMethod(engine);
        methods.add(vector);
        methods.add(new DensityMethod(vector));
        methods.addAll(further);
    }

    /** The method of the states that callers hold. */
    public VectorMethod vector() {
        return vector;
    }

    /** For a circuit that has one final state. */
    public SingleState singleState(Request request) {
        return new SingleState(this, choosePure(request));
    }

    /** For a circuit without parameters, whose noise and measurements take random outcomes. */
    public TrajectoryRuns trajectories(Request request) {
        return new TrajectoryRuns(this, choosePure(request));
    }

    /** For a circuit whose noise and measurements are to be followed exactly. */
    public MixedRuns mixed(Request request) {
        return new MixedRuns(this, request);
    }

    /** Unused qubits are dropped only from wide circuits, and never if the caller shares the state. */
    static QubitReduction reducePure(Request request) {
        QubitReduction reduction = request.sharesState()
                ? QubitReduction.none(request.circuit())
                : QubitReduction.ifWide(request.circuit(), request.noise());
        return reduction.keeping(request.kept());
    }

    /** Each qubit of a mixed state costs as much as two of a pure one, so unused ones are dropped at any width. */
    static QubitReduction reduceMixed(Request request) {
        QubitReduction reduction = request.initial() != null
                ? QubitReduction.none(request.circuit())
                : QubitReduction.fewest(request.circuit(), request.noise());
        return reduction.keeping(request.kept());
    }

    MethodChoice<PureMethod> choosePure(Request request) {
        List<PureMethod> eligible = new ArrayList<>();
        for (Method method : request.sharesState() ? List.of(vector) : methods) {
            if (method instanceof PureMethod pure && (!request.gradient() || pure.differentiates())) {
                eligible.add(pure);
            }
        }
        return cheapest(request, reducePure(request), eligible);
    }

    MethodChoice<MixedMethod> chooseMixed(Request request) {
        return cheapest(request, reduceMixed(request), mixedMethods());
    }

    /** Whether {@link #chooseMixed} would find a method. */
    boolean acceptsMixed(Request request) {
        Workload workload = workloadOf(request, reduceMixed(request));
        return mixedMethods().stream().anyMatch(method -> method.assess(workload) instanceof Assessment.Accepted);
    }

    private List<MixedMethod> mixedMethods() {
        List<MixedMethod> mixed = new ArrayList<>();
        for (Method method : methods) {
            if (method instanceof MixedMethod each) {
                mixed.add(each);
            }
        }
        return mixed;
    }

    private static Workload workloadOf(Request request, QubitReduction reduction) {
        return new Workload(reduction.circuit(), request.noise(), request.initial() == null);
    }

    private static <M extends Method> MethodChoice<M> cheapest(
            Request request, QubitReduction reduction, List<M> eligible) {
        Workload workload = workloadOf(request, reduction);
        List<MethodChoice.Candidate> candidates = new ArrayList<>();
        StringJoiner refusals = new StringJoiner("; ");
        M best = null;
        double least = Double.POSITIVE_INFINITY;
        for (M method : eligible) {
            Assessment assessment = method.assess(workload);
            candidates.add(new MethodChoice.Candidate(method, assessment));
            if (assessment instanceof Assessment.Refused(String reason)) {
                refusals.add(eligible.size() == 1 ? reason : method.name() + ": " + reason);
            } else if (assessment instanceof Assessment.Accepted(double cost) && (best == null || cost < least)) {
                best = method;
                least = cost;
            }
        }
        if (best == null) {
            throw new InvalidInputException(refusals.toString());
        }
        return new MethodChoice<>(request, reduction, best, candidates);
    }

    @Override
    public void close() {
        for (Method method : methods) {
            method.close();
        }
        pool.close();
    }
}

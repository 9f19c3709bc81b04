package io.ketlane.bench;

import io.ketlane.engine.InvalidInputException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Which benchmarks run, and for how long. Slices vary one or two parameters at a time, not their whole product. */
@SuppressWarnings("ImmutableEnumChecker")
enum Profile {
    /** Proves that every benchmark works, and measures nothing. */
    SMOKE(
            0,
            0,
            1,
            1,
            List.of(
                    "Limit megabytes=1",
                    "Gate kind=general,diagonal,cx,controlled,dense2,dense4 qubits=10",
                    "Fidelity qubits=4",
                    "Product size=8",
                    "WideGate width=3 qubits=8",
                    "Fitness",
                    "Circuit family=ansatz,qft,qaoa,adder,rcs,dense,qv,heis,ucc,knn,wstate qubits=8",
                    "Variational qubits=4",
                    "Observable sum=molecule,masks16 qubits=6",
                    "Gradient ansatz=uccsd,qaoa qubits=6",
                    "Sampling qubits=6 shots=1000",
                    "Noise qubits=4",
                    "Synthesis kind=search,decomposition,rotation",
                    "Optimize gates=40",
                    "Hhl unknowns=4",
                    "Qsvt.*query qubits=9 kind=banded,complex,scattered",
                    "Qsvt.*fivePasses qubits=9",
                    "Qsvt.*phases degree=600",
                    "Qsvt.*solve unknowns=8")),
    QUICK(
            3,
            3,
            3,
            250,
            List.of(
                    "Limit.*fma precision=f32,f64",
                    "Limit.*memory",
                    "Gate kind=diagonal,cx,controlled,dense2,dense4",
                    "Gate target=0,13",
                    "Gate backend=vector,scalar",
                    "Gate precision=f32",
                    "Gate qubits=10",
                    "Gate qubits=24 threads=1,2",
                    "Fidelity",
                    "Product size=4,8,64",
                    "WideGate width=6,8",
                    "Fitness",
                    "Circuit family=rcs,qaoa,qv,heis",
                    "Variational",
                    "Observable qubits=12,20",
                    "Observable sum=masks1,masks16 qubits=16",
                    "Gradient.*gradient",
                    "Gradient ansatz=qaoa qubits=20",
                    "Sampling",
                    "Noise",
                    "Synthesis kind=search,decomposition,rotation",
                    "Optimize",
                    "Hhl",
                    "Qsvt")),
    FULL(
            5,
            5,
            5,
            500,
            List.of(
                    "Limit.*fma precision=f32,f64",
                    "Limit.*memory",
                    "Gate kind=general,diagonal,cx,controlled,dense2,dense4 target=0,1,2,7,13 precision=f32,f64",
                    "Gate kind=general,diagonal,cx,controlled,dense2,dense4 backend=scalar precision=f32,f64",
                    "Gate qubits=10,12,17,20,24,26 precision=f32,f64 threads=1,2",
                    "Fidelity.*state qubits=10,14,24",
                    "Fidelity.*trace qubits=6,10,14",
                    "Product size=2,4,8,16,32,64,128,256,512",
                    "WideGate width=3,4,5,6,7,8,9,10",
                    "Fitness.*evaluator qubits=2,3,4,5 threads=1,2",
                    "Fitness.*dense qubits=2,3,4,5",
                    "Circuit family=rcs,ansatz,dense,qft,qaoa,adder,qv,heis,ucc,knn,wstate qubits=20,24 precision=f32,f64",
                    "Variational qubits=8,12,16",
                    "Observable sum=molecule,masks1,masks16 qubits=12,16,20",
                    "Gradient ansatz=uccsd,qaoa qubits=12,16,20",
                    "Sampling threads=1,2",
                    "Noise",
                    "Synthesis kind=search,decomposition,rotation",
                    "Optimize gates=10000,100000 threads=1,2",
                    "Hhl unknowns=4,16,64",
                    "Qsvt.*query qubits=9,13,17,19 kind=banded,complex,scattered threads=1,2",
                    "Qsvt.*fivePasses qubits=9,13,17,19 threads=1,2",
                    "Qsvt.*phases degree=20000,500000",
                    "Qsvt.*solve unknowns=64,256"));

    final int forks;
    final int warmups;
    final int iterations;
    final int millis;
    /** Each is a pattern for the start of a class's name, then parameters with their values. */
    final List<String> slices;

    Profile(int forks, int warmups, int iterations, int millis, List<String> slices) {
        this.forks = forks;
        this.warmups = warmups;
        this.iterations = iterations;
        this.millis = millis;
        this.slices = slices;
    }

    static Pattern compile(String filter) {
        try {
            return Pattern.compile(filter);
        } catch (PatternSyntaxException e) {
            throw new InvalidInputException(
                    "--filter is not a regular expression: " + e.getDescription() + " at character "
                            + (e.getIndex() + 1),
                    e);
        }
    }
}

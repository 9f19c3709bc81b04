// One layer of QAOA for the Ising model on a ring of eight spins.
OPENQASM 3.0;
include "stdgates.inc";
input float[64] gamma;
input float[64] beta;
qubit[8] q;
h q;
for int i in [0:7] {
  rzz(2 * gamma) q[i], q[(i + 1) % 8];
}
rx(2 * beta) q;

OPENQASM 3;
include "gates.inc";
input float theta;
qubit[2] q;
twice(theta) q[0];
cx q[0], q[1];
ry(1 / theta) q[1];

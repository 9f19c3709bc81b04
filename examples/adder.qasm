// Adds a to b, three bits each, with the carry in the last qubit. The circuit is Cuccaro et al.'s, arXiv:quant-ph/0410184.
OPENQASM 2.0;
include "qelib1.inc";
gate carry c, b, a { cx a, b; cx a, c; ccx c, b, a; }
gate sum c, b, a { ccx c, b, a; cx a, c; cx c, b; }
qreg low[1];
qreg a[3];
qreg b[3];
qreg high[1];
carry low[0], b[0], a[0];
carry a[0], b[1], a[1];
carry a[1], b[2], a[2];
cx a[2], high[0];
sum a[1], b[2], a[2];
sum a[0], b[1], a[1];
sum low[0], b[0], a[0];

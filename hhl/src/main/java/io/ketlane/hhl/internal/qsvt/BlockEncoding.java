package io.ketlane.hhl.internal.qsvt;

import io.ketlane.engine.internal.query.Oracle;
import io.ketlane.hhl.internal.circuits.BasisChange;

/** A unitary that holds a matrix over α, where its ancillas are 0: the oracle, between the changes of basis. */
record BlockEncoding(double alpha, Oracle oracle, BasisChange basis) {}

package io.ketlane.hhl.internal.qsvt;

import io.ketlane.engine.internal.query.Oracle;
import io.ketlane.hhl.internal.circuits.BasisChange;

/** The oracle between two changes of basis. Where its ancillas are 0, this unitary is the matrix divided by α. */
record BlockEncoding(double alpha, Oracle oracle, BasisChange basis) {}

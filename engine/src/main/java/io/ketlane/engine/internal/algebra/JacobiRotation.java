package io.ketlane.engine.internal.algebra;

import io.ketlane.engine.Complex;

/** Jacobi's rotation: row p becomes {@code cos·p + sin·q}, and row q becomes {@code cos·q − conj(sin)·p}. */
record JacobiRotation(int p, int q, double cos, Complex sin) {
    /** The least that diagonalises the Hermitian block {@code [[gap, off], [conj(off), −gap]]}, for a non-zero off. */
    static JacobiRotation diagonalising(int p, int q, double gap, Complex off) {
        double scale = 1 / (gap + Math.copySign(Math.sqrt(gap * gap + off.absSquared()), gap));
        double cos = 1 / Math.sqrt(1 + off.absSquared() * scale * scale);
        return new JacobiRotation(p, q, cos, off.times(cos * scale));
    }

    void onRows(Dense m) {
        double[] pRe = m.re[p];
        double[] pIm = m.im[p];
        double[] qRe = m.re[q];
        double[] qIm = m.im[q];
        double re = sin.re();
        double im = sin.im();
        for (int i = 0; i < pRe.length; i++) {
            double aRe = pRe[i];
            double aIm = pIm[i];
            double bRe = qRe[i];
            double bIm = qIm[i];
            pRe[i] = cos * aRe + re * bRe - im * bIm;
            pIm[i] = cos * aIm + re * bIm + im * bRe;
            qRe[i] = cos * bRe - re * aRe - im * aIm;
            qIm[i] = cos * bIm - re * aIm + im * aRe;
        }
    }

    /** Multiplies by the adjoint from the right. */
    void onColumns(Dense m) {
        for (int r = 0; r < m.rows; r++) {
            Complex a = m.get(r, p);
            Complex b = m.get(r, q);
            m.set(r, p, a.times(cos).plus(b.times(sin.conjugate())));
            m.set(r, q, b.times(cos).minus(a.times(sin)));
        }
    }
}

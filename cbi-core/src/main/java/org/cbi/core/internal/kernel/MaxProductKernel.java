package org.cbi.core.internal.kernel;

/** ⟨max, ×⟩ on scaled doubles, in plain loops. */
public class MaxProductKernel extends ScaledKernel {
    private static final DoubleKernel IN_LOGS = new MaxSumKernel();

    public MaxProductKernel() {
        super(IN_LOGS);
    }

    @Override
    protected final void term(double[] out, int o, double[] a, int p, double[] b, int q) {
        out[o] = Math.max(out[o], a[p] * b[q]);
    }

    @Override
    protected final void terms(
            double[] out, int o, int[] os, double[] a, int p, int[] ps, double[] b, int q, int[] qs) {
        for (int k = 0; k < os.length; k++) {
            term(out, o + os[k], a, p + ps[k], b, q + qs[k]);
        }
    }

    @Override
    protected void scaledRow(double[] out, int o, double[] a, int p, double[] b, int q, int n) {
        for (int i = 0; i < n; i++) {
            term(out, o + i, a, p + i, b, q);
        }
    }

    @Override
    protected void pairedRow(double[] out, int o, double[] a, int p, double[] b, int q, int n) {
        for (int i = 0; i < n; i++) {
            term(out, o + i, a, p + i, b, q + i);
        }
    }

    @Override
    protected void dotRow(double[] out, int o, double[] a, int p, double[] b, int q, int n) {
        for (int i = 0; i < n; i++) {
            term(out, o, a, p + i, b, q + i);
        }
    }
}

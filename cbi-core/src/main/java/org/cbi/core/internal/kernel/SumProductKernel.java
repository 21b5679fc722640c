package org.cbi.core.internal.kernel;

/** ⟨+, ×⟩ on scaled doubles, in plain loops. */
public class SumProductKernel extends ScaledKernel {
    private static final DoubleKernel IN_LOGS = new LogSumKernel();

    public SumProductKernel() {
        super(IN_LOGS);
    }

    @Override
    protected final void term(double[] out, int o, double[] a, int p, double[] b, int q) {
        out[o] += a[p] * b[q];
    }

    @Override
    protected final void terms(
            double[] out, int o, int[] os, double[] a, int p, int[] ps, double[] b, int q, int[] qs) {
        for (int k = 0; k < os.length; k++) {
            out[o + os[k]] += a[p + ps[k]] * b[q + qs[k]];
        }
    }

    @Override
    protected void scaledRow(double[] out, int o, double[] a, int p, double[] b, int q, int n) {
        double factor = b[q];
        for (int i = 0; i < n; i++) {
            out[o + i] += a[p + i] * factor;
        }
    }

    @Override
    protected void pairedRow(double[] out, int o, double[] a, int p, double[] b, int q, int n) {
        for (int i = 0; i < n; i++) {
            out[o + i] += a[p + i] * b[q + i];
        }
    }

    @Override
    protected void dotRow(double[] out, int o, double[] a, int p, double[] b, int q, int n) {
        double sum = out[o];
        for (int i = 0; i < n; i++) {
            sum += a[p + i] * b[q + i];
        }
        out[o] = sum;
    }
}

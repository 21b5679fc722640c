package org.cbi.core.internal.kernel;

/** A kernel on non-negative doubles whose ⊗ is multiplication, so that its tables are {@link ScaledCells}. */
public abstract class ScaledKernel extends DoubleKernel {
    /** The same arithmetic on binary logarithms. */
    final DoubleKernel inLogs;

    ScaledKernel(DoubleKernel inLogs) {
        super(0, 1);
        this.inLogs = inLogs;
    }

    @Override
    public final Cells<Double> allocate(int capacity) {
        return new ScaledCells(this, capacity);
    }
}

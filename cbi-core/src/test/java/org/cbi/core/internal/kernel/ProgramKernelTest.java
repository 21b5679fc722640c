package org.cbi.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cbi.core.internal.kernel.ProgramKernel.FLOOR;
import static org.cbi.core.internal.kernel.ProgramKernel.LANES;
import static org.cbi.core.internal.kernel.ProgramKernel.ORIGIN;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cbi.core.internal.IntList;

class ProgramKernelTest {
    private static final int SLOTS = 8;

    @Property(tries = 40, seed = "1")
    void everyFormGivesTheBitsOfTheDefinitionAndNotesATinySum(@ForAll long seed, @ForAll boolean weighted) {
        Random random = new Random(seed);
        double[] constants = random.doubles(SLOTS)
                .map(x -> x < 0.1 ? 0 : x < 0.4 ? 0x1p-200 : x)
                .toArray();
        double[] start = random.doubles(ORIGIN + LANES * SLOTS)
                .map(x -> x < 0.3 ? 0 : x < 0.5 ? 0x1p-900 * x : x)
                .toArray();
        int[][] sums = new int[4][];
        Arrays.setAll(
                sums, i -> random.ints(3 + 2 * random.nextInt(3), 0, SLOTS).toArray());
        var listed = new IntList();
        for (int[] sum : sums) {
            Arrays.stream(sum, 0, sum.length - 1).forEach(listed::add);
            listed.add(~sum[sum.length - 1]);
        }
        int[] code = listed.toArray();

        Optional<ProgramKernel> kernel = ProgramKernel.inLanes();
        assertThat(kernel.isPresent())
                .isEqualTo(ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
        double[] slots = start.clone();
        long[] flags = new long[LANES];
        double[] unwatched = start.clone();
        if (kernel.isPresent() && weighted) {
            kernel.get().weighted(code, slots, constants, flags);
            kernel.get().weighted(code, unwatched, constants, null);
        } else if (kernel.isPresent()) {
            kernel.get().products(code, slots, flags);
            kernel.get().products(code, unwatched, null);
        }
        assertThat(unwatched).isEqualTo(slots);
        for (int lane = 0; lane < LANES; lane++) {
            double[] expected = lane(start, lane);
            boolean tiny = define(sums, expected, weighted ? constants : expected);
            double[] quick = lane(start, lane);
            double[] careful = lane(start, lane);
            ProgramKernel.one(code, quick, weighted ? constants : quick);
            assertThat(ProgramKernel.underflows(code, careful, weighted ? constants : careful))
                    .isEqualTo(tiny);
            assertThat(expected).isEqualTo(quick).isEqualTo(careful);
            if (kernel.isPresent()) {
                assertThat(lane(slots, lane)).isEqualTo(expected);
                assertThat(flags[lane] < 0).isEqualTo(tiny);
            }
        }
    }

    private static boolean define(int[][] sums, double[] slots, double[] seconds) {
        boolean tiny = false;
        for (int[] sum : sums) {
            double value = 0;
            boolean positive = false;
            for (int i = 0; i < sum.length - 1; i += 2) {
                value += slots[sum[i]] * seconds[sum[i + 1]];
                positive |= slots[sum[i]] > 0 && seconds[sum[i + 1]] > 0;
            }
            slots[sum[sum.length - 1]] = value;
            tiny |= positive && value < FLOOR;
        }
        return tiny;
    }

    private static double[] lane(double[] slots, int lane) {
        double[] own = new double[SLOTS];
        Arrays.setAll(own, slot -> slots[ORIGIN + LANES * slot + lane]);
        return own;
    }
}

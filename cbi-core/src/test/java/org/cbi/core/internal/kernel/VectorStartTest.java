package org.cbi.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VectorStartTest {
    @Test
    void theLibraryStartsAtOnce() {
        assertThat(VectorStart.OF_JVM.admits(1)).isTrue();
    }

    @Test
    void smallLoopsAddUpToAStartThatLasts() {
        var start = new VectorStart(100);
        assertThat(start.admits(60)).isFalse();
        assertThat(start.admits(60)).isTrue();
        assertThat(start.admits(1)).isTrue();
    }

    @Test
    void aTreeIsAllPlainOrAllInLanes() {
        var start = new VectorStart(100);
        start.expect(70);
        assertThat(start.admits(35)).isFalse();
        assertThat(start.admits(35)).isFalse();
        start.expect(70);
        assertThat(start.admits(1)).isTrue();
    }
}

package org.cbi.benchmarks.inference;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cbi.bayesnet.Evidence;
import org.cbi.bayesnet.Marginal;
import org.cbi.bayesnet.Marginals;
import org.cbi.bayesnet.Network;
import org.cbi.core.Variables;
import org.cbi.datasets.Models;
import org.cbi.datasets.cases.Case;
import org.cbi.datasets.cases.CaseReader;

/** A network and its cases, from files. */
public record Workload(Network network, List<Evidence> cases) {
    /** Every row of the case file must be readable. */
    public static Workload read(String model, String caseFile) {
        Network network = Models.readNetwork(Path.of(model));
        List<Evidence> cases = new ArrayList<>();
        try (CaseReader reader = CaseReader.open(Path.of(caseFile), network.variables())) {
            reader.forEachRemaining(row -> cases.add(((Case.Observed) row).evidence()));
        }
        return new Workload(network, cases);
    }

    /** A case of observations as a row of {@link org.cbi.bayesnet.Inference#batch(int[], List, double[], double[])}. */
    static int[] states(Variables variables, Evidence observations) {
        int[] states = new int[variables.size()];
        Arrays.fill(states, -1);
        for (Evidence.Finding finding : observations.findings()) {
            int variable = variables.position(finding.variable());
            states[variable] = variables.get(variable).position(((Evidence.Observation) finding).state());
        }
        return states;
    }

    /** Reads every probability, as a caller would. The sum is a checksum that any correct engine gives too. */
    public static double read(Marginals marginals) {
        double sum = 0;
        for (int v = 0; v < marginals.size(); v++) {
            Marginal marginal = marginals.get(v);
            for (int state = 0; state < marginal.variable().size(); state++) {
                sum += (state + 1) * marginal.probability(state);
            }
        }
        return sum;
    }
}

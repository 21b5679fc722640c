package org.cbi.routing.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cbi.core.Cost;
import org.cbi.core.Engine;
import org.cbi.core.InvalidInputException;
import org.cbi.core.LimitException;
import org.cbi.core.Route;
import org.cbi.core.Route.Step;
import org.cbi.core.Semiring;
import org.cbi.core.internal.Amounts;
import org.cbi.elimination.internal.plan.Goal;
import org.cbi.elimination.internal.plan.Task;

/**
 * Chooses the engines for one question, and tries them in turn. The cost of tables can be predicted and that of a search
 * cannot, so cheap tables have no rival, and a search gets a small share of the cost of dear ones. One caller owns it.
 */
public final class Router<V> {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** Counted seconds for each real one, so that on any machine it is the deadline that ends a turn. */
    private static final double TURN_SLACK = 4;

    private final Question<V> question;
    private final Subject<V> subject;
    private final Map<Engine, Attempt<V>> attempts = new EnumMap<>(Engine.class);
    private final TableAttempt<V> tables;
    private final Lazy<Route> route = new Lazy<>(this::choose);

    /** Why the route has no steps, if it has none. */
    private Optional<LimitException> refused = Optional.empty();

    public Router(Question<V> question) {
        this.question = question;
        subject = question.subject();
        tables = new TableAttempt<>(question, tableEngine(question));
        for (Attempt<V> attempt : List.of(tables, new ConditioningAttempt<>(question))) {
            attempts.put(attempt.engine(), attempt);
        }
    }

    /** The attempt that answers a question which is not searchable. */
    public static <V> Attempt<V> answer(Question<V> question) {
        return new Router<>(question).follow().orElseThrow();
    }

    private static Engine tableEngine(Question<?> question) {
        if (question.task() == Task.TOTAL && question.engine() == Engine.PRUNING_ELIMINATION) {
            return Engine.PRUNING_ELIMINATION;
        }
        boolean descends = question.task() == Task.MARGINALS || question.task() == Task.RESIDENT;
        return descends ? Engine.JUNCTION_TREE : Engine.ELIMINATION;
    }

    /** The route. Making it may take as long as planning the tables does. */
    public Route route() {
        return route.get();
    }

    /**
     * Tells the listener of the route, and returns the first attempt on it that keeps its budget. It is empty if the route
     * leads to branch and bound, which is the caller's to run.
     *
     * @throws LimitException if no engine can answer
     */
    public Optional<Attempt<V>> follow() {
        List<Step> steps = route().steps();
        if (steps.isEmpty()) {
            throw refused.orElseThrow();
        }
        subject.settings.progress().route(route());
        for (Step step : steps.subList(0, steps.size() - 1)) {
            Optional<Attempt<V>> finished = attempt(step).filter(attempt -> attempt.finishesWithin(step.seconds()));
            if (finished.isPresent()) {
                return finished;
            }
        }
        return attempt(steps.get(steps.size() - 1));
    }

    /** For a caller that has another way to an answer: the tables, if they are predicted to take no longer than this. */
    public Optional<Attempt<V>> tablesWithin(double seconds) {
        return !subject.hides() && tables.finishesWithin(seconds)
                ? announce(new Step(tables.engine(), seconds), "The tables fit the limits.", cost())
                : Optional.empty();
    }

    /** For such a caller: conditioning, if it suits the model. It runs until it is done or the subject's deadline passes. */
    public Optional<Attempt<V>> conditioning() {
        return subject.hides() || subject.isFullOfZeros() || subject.hasBarrenVariables(question.variables())
                ? announce(
                                new Step(Engine.CONDITIONING, subject.deadline.secondsLeft()),
                                "The tables do not fit the limits, and a search may.",
                                Optional.empty())
                        .filter(attempt -> attempt.finishesWithin(TURN_SLACK * subject.deadline.secondsLeft()))
                : Optional.empty();
    }

    private Optional<Attempt<V>> announce(Step step, String reason, Optional<Cost> cost) {
        subject.settings.progress().route(new Route(List.of(step), reason, cost));
        return attempt(step);
    }

    private Optional<Attempt<V>> attempt(Step step) {
        return Optional.ofNullable(attempts.get(step.engine()));
    }

    private Route choose() {
        boolean conditions = subject.semiring.is(Semiring.Property.ELIMINATIVE) && question.count() == 1;
        if (question.engine() != Engine.AUTO) {
            return asked(question.engine());
        } else if (!subject.hidden.isEmpty()) {
            return only(Engine.CONDITIONING, "A projection needs a search for solutions of the hidden variables.");
        } else if (question.searchable()) {
            return forOptimum(conditions);
        }
        return conditions ? forSum() : byTables("Only tables answer this.");
    }

    private Route asked(Engine engine) {
        String reason = "It was asked for.";
        if (engine == Engine.CONDITIONING) {
            subject.semiring.require(Semiring.Property.ELIMINATIVE, "Conditioning");
            if (question.count() == 1) {
                return only(engine, reason);
            } else if (!question.searchable()) {
                throw new InvalidInputException(
                        "Conditioning finds one best assignment. To rank, choose another engine.");
            }
            return only(Engine.SEARCH, "A ranking is split into subproblems, each of which goes to conditioning.");
        } else if (engine == Engine.SEARCH && !question.searchable()) {
            throw new InvalidInputException("Search finds best assignments, and cannot sum. Choose another engine.");
        }
        return question.searchable()
                ? only(engine == Engine.SEARCH ? engine : tables.engine(), reason)
                : byTables(reason);
    }

    private Route forOptimum(boolean conditions) {
        // Search solves a problem again for each variable and rank, so elimination may take that much longer.
        double quick =
                Math.max(Budgets.QUICK_SECONDS, Budgets.SEARCH_SECONDS_PER_VARIABLE * question.variables().length)
                        * (question.count() == 1 ? 1.0 : (double) question.count() * question.variables().length);
        if (subject.takesLessThan(quick)) {
            return new Route(
                    List.of(new Step(tables.engine(), UNLIMITED), new Step(Engine.SEARCH, UNLIMITED)),
                    "A greedy order predicts less than " + Amounts.time(quick) + ", if its tables fit in memory.",
                    Optional.empty());
        }
        if (!conditions || !subject.isHard()) {
            return only(Engine.SEARCH, "Elimination is not quick, and search can be stopped with a bound.");
        }
        // Soft arc consistency holds its own against learning on many states, but not on two.
        Step trial = new Step(Engine.CONDITIONING, Budgets.SHORTEST_TRIAL_SECONDS);
        List<Step> steps = subject.isBoolean()
                ? List.of(
                        trial,
                        new Step(tables.engine(), Budgets.DECIDING_SECONDS),
                        new Step(Engine.CONDITIONING, UNLIMITED))
                : List.of(trial, new Step(Engine.SEARCH, UNLIMITED));
        return new Route(
                steps,
                "Elimination is not quick, and every constraint is hard, so any solution is best.",
                Optional.empty());
    }

    private Route forSum() {
        if (subject.reuse.filter(reuse -> reuse.shared().isCompiled()).isPresent()
                && !subject.takesLessThan(Budgets.QUICK_SECONDS)) {
            return only(Engine.CONDITIONING, "Tables are not quick, and a circuit is compiled.");
        } else if (tables.finishesWithin(Budgets.UNRIVALLED_SECONDS)) {
            return byTables("The tables are cheap.");
        }
        Optional<Cost> cost = cost();
        double seconds = cost.map(Cost::seconds).orElse(UNLIMITED);
        Step trial = new Step(
                Engine.CONDITIONING,
                Math.max(
                        Budgets.SHORTEST_TRIAL_SECONDS,
                        Math.min(Budgets.TRIAL_SHARE * seconds, Budgets.LONGEST_TRIAL_SECONDS)));
        if (cost.isEmpty() || subject.isFullOfZeros()) {
            double patience = Math.min(
                    Math.min(Goal.patience(subject.settings), question.divided() ? Budgets.CLUSTER_SECONDS : UNLIMITED),
                    subject.deadline.secondsLeft() * subject.settings.threads());
            Step rest = new Step(Engine.CONDITIONING, UNLIMITED);
            return seconds > Budgets.HOPED_GAIN * patience
                    ? new Route(List.of(rest), "The tables are out of reach, but the model is full of zeros.", cost)
                    : new Route(
                            List.of(trial, new Step(tables.engine(), patience), rest),
                            "The tables are dear, and the model is full of zeros.",
                            cost);
        } else if (subject.hasBarrenVariables(question.variables())) {
            return new Route(
                    List.of(trial, new Step(tables.engine(), UNLIMITED)),
                    "The tables are dear, and many of them sum to a constant.",
                    cost);
        }
        return byTables("The model has too few zeros for conditioning.");
    }

    /** Tables alone, planned to the end; or no step, if they are refused. */
    private Route byTables(String reason) {
        try {
            tables.plans();
        } catch (LimitException refusal) {
            subject.deadline.check();
            refused = Optional.of(refusal);
            return new Route(List.of(), String.valueOf(refusal.getMessage()), cost());
        }
        return new Route(List.of(new Step(tables.engine(), UNLIMITED)), reason, cost());
    }

    /** Empty if a constraint is too wide to be made a table. */
    private Optional<Cost> cost() {
        try {
            return Optional.of(tables.cost());
        } catch (LimitException noTable) {
            subject.deadline.check();
            return Optional.empty();
        }
    }

    private static Route only(Engine engine, String reason) {
        return new Route(List.of(new Step(engine, UNLIMITED)), reason, Optional.empty());
    }
}

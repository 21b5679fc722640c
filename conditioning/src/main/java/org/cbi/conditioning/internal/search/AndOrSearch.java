package org.cbi.conditioning.internal.search;

import static org.cbi.conditioning.internal.sat.Literals.not;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cbi.conditioning.internal.circuit.CircuitNode;
import org.cbi.conditioning.internal.circuit.Trace;
import org.cbi.conditioning.internal.formula.Scalar;
import org.cbi.conditioning.internal.sat.LiteralTrail;
import org.cbi.conditioning.internal.sat.SatSolver;
import org.cbi.core.internal.IntList;

/**
 * One thread's depth-first AND/OR search (Dechter and Mateescu 2007): branch on an atom, propagate, split what is left into components, ⊗ their values,
 * and ⊕ the two branches.
 *
 * <p>A learned clause follows from the whole formula, so it may cut a component short if some other component has no
 * solution (Sang and others 2004). Here a component is entered only when all the others are known to have one. So no cached
 * value is ever too small, none has to be taken back, and threads can share them.
 */
final class AndOrSearch<V> {
    private final SearchSpace<V> space;
    private final ParallelSearch<V> team;
    private final SatSolver solver;
    private final LiteralTrail trail;
    private final ComponentSplitter<V> splitter;
    private final BranchingHeuristic branching;
    private final TableHandover<V> handover;
    private final IntList scope = new IntList();
    private final List<Frame<V>> frames = new ArrayList<>();

    /** The frames in use. The first stands for the job, and has one branch. */
    private int depth;

    private long nodes;
    private long polledNodes;
    private long polledWork;

    AndOrSearch(SearchSpace<V> space, ParallelSearch<V> team) {
        this.space = space;
        this.team = team;
        solver = new SatSolver(space.formula.theory(), this::account);
        trail = solver.trail();
        splitter = new ComponentSplitter<>(space.graph, trail);
        branching = new BranchingHeuristic(space, solver);
        handover = new TableHandover<>(space, trail);
    }

    /** Gives a job its result, unless it is cancelled first. */
    void run(SearchJob<V> job) {
        solver.backtrack(0);
        depth = 0;
        Frame<V> root = push(job.component);
        boolean consistent = solver.isConsistent();
        for (int literal : job.assumed) {
            consistent = consistent && (trail.isTrue(literal) || solver.assume(literal));
        }
        root.trailSize = 0;
        expand(root, consistent, false);
        while (depth > 1 || root.branch.isOpen()) {
            Frame<V> frame = frames.get(depth - 1);
            if (job.cancelled) {
                abandon(0);
                return;
            } else if (frame.branch.isOpen()) {
                enter(frame.branch);
            } else {
                leave(frame);
            }
            if (work() - polledWork > space.tuning.pollWork()) {
                poll(job);
            }
        }
        account();
        job.result = root.branch.close();
    }

    private long work() {
        return solver.work() + splitter.work() + branching.work() + handover.work();
    }

    private Frame<V> push(Component component) {
        if (depth == frames.size()) {
            frames.add(new Frame<>(space, component));
        }
        Frame<V> frame = frames.get(depth++);
        frame.component = component;
        frame.level = trail.level();
        frame.trailSize = trail.size();
        frame.start = work();
        frame.patience = 0;
        frame.first = null;
        frame.offered = null;
        return frame;
    }

    /** Starts on a branch's next component. Its first branch follows the solution that is known, so it needs no other. */
    private void enter(Branch<V> parent) {
        Component component = parent.pending.remove(parent.pending.size() - 1);
        if (component.count(space.counted) == 0) {
            finish(component, solution(component));
            return;
        }
        nodes++;
        Frame<V> frame = push(component);
        frame.literal = solver.solution(branching.choose(component));
        expand(frame, solver.assume(frame.literal), true);
    }

    /** Ends a branch, and goes on to the second or ends the frame. */
    private void leave(Frame<V> frame) {
        CircuitNode<V> closed = frame.branch.close();
        solver.backtrack(frame.level);
        CircuitNode<V> first = frame.first;
        CircuitNode<V> other = first != null ? first : frame.offered == null ? null : team.await(frame.offered);
        if (other == null) {
            frame.first = closed;
            frame.offered = null;
            expand(frame, solver.assume(not(frame.literal)), false);
        } else {
            depth--;
            finish(frame.component, space.trace.or(other, closed));
        }
    }

    private void finish(Component component, CircuitNode<V> node) {
        space.cache.put(component, node);
        frames.get(depth - 1).branch.addPart(node);
    }

    /**
     * Splits what the trail leaves of a frame's component, and makes sure that each new part has a solution. The search for
     * one may imply more literals, and then the split is made again.
     */
    private void expand(Frame<V> frame, boolean consistent, boolean witnessed) {
        Branch<V> branch = frame.branch;
        boolean possible = consistent;
        for (int split = -1; possible && split != trail.size(); ) {
            split = trail.size();
            branch.clear();
            splitter.split(frame.component, frame.trailSize, branch);
            if (!witnessed && branch.isOpen()) {
                scope.clear();
                for (Component component : branch.pending) {
                    component.vertices(0, space.graph.clauseWord, scope);
                }
                possible = solver.satisfy(scope);
            }
        }
        if (!possible) {
            branch.fail();
        }
    }

    /** The node of a component whose solutions are all alike: the one that is known stands for them. */
    private CircuitNode<V> solution(Component component) {
        Scalar<V> one = space.formula.scalars().one();
        if (space.trace == Trace.NONE) {
            return new CircuitNode<>(one);
        }
        scope.clear();
        component.vertices(0, space.graph.clauseWord, scope);
        return new CircuitNode.And<>(
                one, one, Arrays.stream(scope.toArray()).map(solver::solution).toArray(), List.of());
    }

    private void account() {
        long now = work();
        team.account(now - polledWork, nodes - polledNodes);
        polledWork = now;
        polledNodes = nodes;
    }

    private void poll(SearchJob<V> job) {
        account();
        team.report(job, this::progress);
        for (int i = 1; i < depth && handover.mayPlan(work()); i++) {
            Frame<V> frame = frames.get(i);
            CircuitNode<V> node = handover.solveIfCheaper(frame, work() - frame.start);
            if (node != null) {
                abandon(i);
                finish(frame.component, node);
            }
        }
        for (int i = 1; i < depth && team.isHungry(); i++) {
            Frame<V> frame = frames.get(i);
            if (frame.first == null && frame.offered == null && work() - frame.start > space.tuning.pollWork()) {
                int[] assumed = trail.between(0, frame.trailSize + 1);
                assumed[frame.trailSize] = not(frame.literal);
                frame.offered = team.offer(new SearchJob<>(assumed, frame.component));
            }
        }
    }

    /** Drops the frames from one on. What they put in the cache stays true. */
    private void abandon(int from) {
        for (Frame<V> frame : frames.subList(from, depth)) {
            if (frame.offered != null) {
                frame.offered.cancelled = true;
            }
        }
        solver.backtrack(frames.get(from).level);
        depth = from;
    }

    /** The share of the tree that is done, if each branch were half of its frame. */
    private double progress() {
        double done = 0;
        for (int i = depth - 1; i > 0; i--) {
            done = (done + (frames.get(i).first == null ? 0 : 1)) / 2;
        }
        return done;
    }
}

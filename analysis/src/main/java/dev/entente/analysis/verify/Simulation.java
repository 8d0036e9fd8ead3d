package dev.entente.analysis.verify;

import dev.entente.analysis.space.Inputs;
import dev.entente.compiler.load.Engine;
import dev.entente.compiler.model.Specification;
import dev.entente.compiler.model.Tag;
import dev.entente.runtime.Limits;
import dev.entente.runtime.StepFailure;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Scheduling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Estimates from seeded runs how often properties hold. It proves nothing but failures. */
public final class Simulation {
  /** For a confidence of 95%. */
  private static final double Z = 1.959964;

  /**
   * In how many runs something held.
   *
   * @param refuted whether one of the runs shows that it fails
   * @param firstMiss the seed of the first run in which it did not hold, if {@code held < runs}
   */
  public record Frequency(String title, int held, int runs, boolean refuted, long firstMiss) {
    /** One end of Wilson's interval: the lower for a side of -1, the upper for 1. */
    public double bound(int side) {
      double centre = held + Z * Z / 2;
      double spread = Z * Math.sqrt((double) held * (runs - held) / runs + Z * Z / 4);
      return Math.max(0, Math.min(1, (centre + side * spread) / (runs + Z * Z)));
    }

    private Frequency after(long seed, boolean holds, boolean refutes) {
      return new Frequency(
          title,
          held + (holds ? 1 : 0),
          runs + 1,
          refuted || refutes,
          held == runs ? seed : firstMiss);
    }
  }

  private final Specification specification;
  private final Engine engine;
  private final Limits limits;
  private final boolean interleaved;
  private final List<Property> properties;
  private final List<Frequency> frequencies = new ArrayList<>();
  private int cutShort;
  private String firstFailure = "";

  public Simulation(
      Specification specification, Engine engine, Limits limits, boolean interleaved) {
    this.specification = specification;
    this.engine = engine;
    this.limits = limits;
    this.interleaved = interleaved;
    this.properties = Property.of(specification);
    Stream.concat(properties.stream().map(Property::toString), Stream.of(PropertySearch.NO_FAILURE))
        .forEach(title -> frequencies.add(new Frequency(title, 0, 0, false, 0)));
  }

  /** One for each property, and then one for being free of failures. */
  public List<Frequency> frequencies() {
    return List.copyOf(frequencies);
  }

  /** How many runs had not ended at the bound on steps. */
  public int cutShort() {
    return cutShort;
  }

  /** The message of the first failed step, or empty. */
  public String firstFailure() {
    return firstFailure;
  }

  /**
   * Adds one run.
   *
   * @throws StepFailure if it reaches a limit
   * @throws Unenumerable if it needs input that cannot be made up
   */
  public void run(long seed, long maxSteps) {
    SplittableRandom world = new SplittableRandom(~seed);
    Machine machine =
        engine.create(Inputs.simulated(specification, world::nextInt).seed(seed).limits(limits));
    BitSet sometimes = new BitSet();
    BitSet notAlways = new BitSet();
    boolean failed = false;
    try {
      machine.start();
      while (machine.steps() < maxSteps && machine.canStep()) {
        if (interleaved && specification.scheduling() != Scheduling.ONE_BY_ONE) {
          List<Object> runnable = machine.runnable();
          machine.move(List.of(runnable.get(world.nextInt(runnable.size()))));
        } else {
          machine.step();
        }
        for (int index = 0; index < properties.size(); index++) {
          boolean holds = Objects.equals(machine.query(properties.get(index).claim().name()), true);
          (holds ? sometimes : notAlways).set(index);
        }
      }
    } catch (StepFailure failure) {
      if (failure.kind() == StepFailure.Kind.LIMIT) {
        throw failure;
      }
      failed = true;
      firstFailure = firstFailure.isEmpty() ? failure.getMessage() : firstFailure;
    }
    boolean ended = !failed && !machine.canStep();
    cutShort += failed || ended ? 0 : 1;
    for (int index = 0; index < properties.size(); index++) {
      Tag kind = properties.get(index).kind();
      boolean holds = kind == Tag.INVARIANT ? !notAlways.get(index) : sometimes.get(index);
      boolean refutes = !holds && (kind == Tag.INVARIANT || (kind == Tag.EVENTUALLY && ended));
      frequencies.set(index, frequencies.get(index).after(seed, holds, refutes));
    }
    frequencies.set(
        properties.size(), frequencies.get(properties.size()).after(seed, !failed, failed));
  }
}

package dev.entente.state;

import dev.entente.runtime.internal.step.Scheduling;
import dev.entente.runtime.internal.step.Settings;
import dev.entente.runtime.internal.step.Signature;
import dev.entente.runtime.internal.store.CompiledMachine;
import dev.entente.runtime.internal.store.Place;
import dev.entente.runtime.internal.value.Location;
import java.util.Map;

/** A machine that holds a given state and has no rules. */
final class IdleMachine extends CompiledMachine {
  private final Signature signature;

  IdleMachine(String signature, Map<Location, Object> initial) {
    super(new Settings(), Scheduling.DEFAULT, new Signature(signature).elements().size());
    this.signature = new Signature(signature);
    this.signature.functions().forEach(this::table);
    start();
    replaceState(initial);
  }

  @Override
  public Signature signature() {
    return signature;
  }

  @Override
  protected void initialize() {}

  @Override
  protected void invoke(int rule, Place[] arguments, Place result) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected Object applyFunction(String name, Object[] arguments, String site) {
    return applyPrimitive(name, arguments, site);
  }
}

package dev.entente.compiler.load;

import dev.entente.compiler.interpret.Interpreter;
import dev.entente.compiler.java.JavaBackEnd;
import dev.entente.compiler.java.JavaSource;
import dev.entente.compiler.model.Specification;
import dev.entente.runtime.internal.step.Machine;
import dev.entente.runtime.internal.step.Settings;
import java.lang.reflect.Constructor;
import java.util.List;

/** A way to make machines for one specification. */
public interface Engine {
  /** A new machine that is yet to be started. */
  Machine create(Settings settings);

  static Engine reference(Specification specification) {
    return settings -> new Interpreter(specification, settings);
  }

  /** Generates the specification's rules, and compiles them. */
  static Engine compiled(Specification specification) {
    JavaSource rules = new JavaBackEnd(specification, JavaBackEnd.DEFAULT_PACKAGE).rules();
    return of(ClassFiles.compile(List.of(rules)).loader(), rules.className());
  }

  /** The machines of a generated class of rules. */
  static Engine of(ClassLoader loader, String className) {
    try {
      Constructor<? extends Machine> constructor =
          loader
              .loadClass(className)
              .asSubclass(Machine.class)
              .getDeclaredConstructor(Settings.class);
      constructor.setAccessible(true);
      return settings -> {
        try {
          return constructor.newInstance(settings);
        } catch (ReflectiveOperationException e) {
          throw new LinkageError("cannot create " + className, e);
        }
      };
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load " + className, e);
    }
  }
}

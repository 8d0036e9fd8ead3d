package dev.entente.compiler.java;

import dev.entente.compiler.Specs;
import dev.entente.compiler.load.ClassFiles;
import java.util.List;
import java.util.concurrent.Callable;

/** Java that uses a generated machine. It is compiled with every lint check as an error. */
final class UserProgram {
  private UserProgram() {}

  /** What {@code body} returns, as text. */
  static String run(String specification, String body) throws Exception {
    JavaBackEnd backEnd = new JavaBackEnd(Specs.compile(specification).checked(), "p");
    JavaSource user =
        new JavaSource(
            "p.User",
            "package p; import java.util.*; import dev.entente.runtime.*; public class User"
                + " implements java.util.concurrent.Callable<Object> { public Object call() throws"
                + " Exception {"
                + body
                + "}}");
    ClassLoader loader = ClassFiles.compile(List.of(backEnd.api(), backEnd.rules(), user)).loader();
    return String.valueOf(
        ((Callable<?>) loader.loadClass("p.User").getConstructor().newInstance()).call());
  }
}

package dev.entente.runtime.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a generated class. Unlike the JDK's annotation of this name, it reaches the class file,
 * where coverage tools look for it, and a module need not require {@code java.compiler} for it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Generated {
  /** The generator. */
  String value();
}

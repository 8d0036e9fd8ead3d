package dev.entente.compiler.specialize;

/** Which values a policy takes from requests. */
enum FactsMode {
  /** None: all come from the state. */
  BAKED,
  /** Those of the functions marked {@code @attribute}. */
  REQUEST,
  /**
   * Also those of the functions marked {@code @open}, for resources that the state need not have.
   */
  OPEN
}

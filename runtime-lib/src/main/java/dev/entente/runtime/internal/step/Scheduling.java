package dev.entente.runtime.internal.step;

/** The policies by which agents are chosen to move. */
public enum Scheduling {
  /** A random non-empty subset of the agents. */
  DEFAULT,
  /** All agents, unless they clash. */
  ALL_FIRST,
  /** One agent at a time, each once before any moves again. */
  ONE_BY_ONE,
  /** Any one agent at a time. */
  ONE_BY_ONE_UNFAIR
}

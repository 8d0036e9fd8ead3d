package dev.entente.analysis.diff;

import dev.entente.compiler.policy.Request;

/**
 * Access that one version gives and the other does not.
 *
 * @param who the requests that it concerns, in words
 */
public record Change(boolean gained, String who, Request example) {}

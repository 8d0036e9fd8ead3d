package dev.entente.compiler.model;

/**
 * A variable with its value, or in a loop or quantifier with the collection that it ranges over.
 */
public record Binding(Variable variable, Term term) {}

package dev.entente.compiler.syntax;

import dev.entente.compiler.source.Position;

/** A name where it is written. */
public record Identifier(String text, Position position) {}

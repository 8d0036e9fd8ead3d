/** What a generated API and a server offer of a specification. */
@NullMarked
package dev.entente.compiler.java.internal;

import org.jspecify.annotations.NullMarked;

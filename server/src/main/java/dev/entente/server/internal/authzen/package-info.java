/** OpenID AuthZEN 1.0: evaluations and searches on a live machine. */
@NullMarked
package dev.entente.server.internal.authzen;

import org.jspecify.annotations.NullMarked;

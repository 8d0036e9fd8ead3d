/** Puts the service together: machine, store, routes, tokens and metrics. */
@NullMarked
package dev.entente.server.internal;

import org.jspecify.annotations.NullMarked;

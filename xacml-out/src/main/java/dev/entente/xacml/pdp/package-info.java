/** Runs a bundle on AuthzForce. No AuthzForce type leaves this package. */
@NullMarked
package dev.entente.xacml.pdp;

import org.jspecify.annotations.NullMarked;

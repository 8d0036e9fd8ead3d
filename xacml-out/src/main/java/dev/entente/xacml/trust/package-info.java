/** A Secure Tropos model as RT credentials and as a Datalog program. */
@NullMarked
package dev.entente.xacml.trust;

import org.jspecify.annotations.NullMarked;

/** The configurations of a role-based model. */
@NullMarked
package dev.entente.xacml.rbac;

import org.jspecify.annotations.NullMarked;

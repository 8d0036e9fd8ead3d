/** The folder that is deployed: policies, PDP configuration, manifest and facts. */
@NullMarked
package dev.entente.xacml.bundle;

import org.jspecify.annotations.NullMarked;

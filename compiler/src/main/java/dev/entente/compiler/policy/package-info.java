/** Access policies as conditions over the attributes of a request, independent of any format. */
@NullMarked
package dev.entente.compiler.policy;

import org.jspecify.annotations.NullMarked;

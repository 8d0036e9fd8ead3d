/** What saved states and stores share: values as JSON, and catching up with a changed model. */
@NullMarked
package dev.entente.state.internal;

import org.jspecify.annotations.NullMarked;

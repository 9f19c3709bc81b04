/** What the readers of circuit files share: words that know their place, and a limit on expansion. */
@NullMarked
package io.ketlane.engine.internal.format.source;

import org.jspecify.annotations.NullMarked;

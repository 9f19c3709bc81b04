/** Results for a person: figures, text tables, charts and self-contained HTML pages. */
@NullMarked
package io.ketlane.internal.report;

import org.jspecify.annotations.NullMarked;

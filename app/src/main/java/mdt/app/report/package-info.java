/** Results and failures as text, as JSON and as exit statuses. */
@NullMarked
package mdt.app.report;

import org.jspecify.annotations.NullMarked;

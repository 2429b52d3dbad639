/** Checks a feature from its own unit test. Start at {@link mdt.testkit.FeatureCheck}. */
@NullMarked
package mdt.testkit;

import org.jspecify.annotations.NullMarked;

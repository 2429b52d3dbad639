/** Benchmarks, which {@code bench/run} starts beside the peers. */
@NullMarked
package mdt.bench;

import org.jspecify.annotations.NullMarked;

/** Writes reduction graphs as text, JSON, DOT and HTML. */
@NullMarked
package mdt.app.graph;

import org.jspecify.annotations.NullMarked;

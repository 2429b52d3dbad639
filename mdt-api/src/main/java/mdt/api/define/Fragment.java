package mdt.api.define;

import java.util.function.Consumer;

/**
 * Declarations that several features share, such as those of variables. A fragment enters the
 * language once, however many features include it.
 *
 * @param name identifies the fragment, and is shown as the owner of its declarations
 */
public record Fragment(String name, Consumer<Definition> body) {}

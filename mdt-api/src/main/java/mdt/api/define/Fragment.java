package mdt.api.define;

import java.util.function.Consumer;

/**
 * Declarations that several features share. However many include it, it enters the language once.
 *
 * @param name identifies the fragment, and is shown as the owner of what it declares
 */
public record Fragment(String name, Consumer<Definition> body) {}

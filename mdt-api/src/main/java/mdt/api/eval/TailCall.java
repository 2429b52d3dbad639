package mdt.api.eval;

/**
 * A call that is returned instead of being made. {@link Callable#apply} makes it, so that a loop
 * needs no stack.
 */
record TailCall(Object function, Object argument) {}

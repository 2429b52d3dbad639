package mdt.api.eval;

/** A call that its caller's caller will make, so that loops need no stack. */
record TailCall(Object function, Object argument) {}

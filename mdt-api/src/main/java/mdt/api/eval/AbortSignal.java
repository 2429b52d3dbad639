package mdt.api.eval;

import mdt.api.rule.Entity;

/** Carries a run-time value of an aborting entity up to its handler. */
final class AbortSignal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final transient Entity.Emitted<?> entity;
  final transient Object value;

  AbortSignal(Entity.Emitted<?> entity, Object value) {
    super(null, null, false, false);
    this.entity = entity;
    this.value = value;
  }
}

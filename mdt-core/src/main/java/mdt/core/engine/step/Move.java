package mdt.core.engine.step;

/** What a run does next with the term in focus: go into a subterm, or replace the term. */
public sealed interface Move permits Decomposition, Contraction {}

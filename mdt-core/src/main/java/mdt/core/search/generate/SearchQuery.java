package mdt.core.search.generate;

import java.util.List;
import mdt.api.syntax.Var;

/** Some atoms to satisfy, compiled as a clause whose head is the metavariables of the answer. */
public record SearchQuery(List<Var<?>> variables, HornClause clause) {}

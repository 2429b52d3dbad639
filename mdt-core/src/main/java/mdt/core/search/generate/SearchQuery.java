package mdt.core.search.generate;

import java.util.List;
import mdt.api.syntax.Var;

/** Some atoms to satisfy, compiled as a move whose head is the variables that an instance gives. */
public record SearchQuery(List<Var<?>> variables, HornClause clause) {}

package mdt.core.search;

import java.util.List;
import mdt.api.syntax.Var;

/** Some atoms to satisfy, compiled as a move whose head is the variables that an instance gives. */
record Question(List<Var<?>> variables, Move move) {}

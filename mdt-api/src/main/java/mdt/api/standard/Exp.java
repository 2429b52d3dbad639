package mdt.api.standard;

/** Marks the sort of expressions. */
public enum Exp {}

package mdt.api.standard;

/** Marks the sort of types. */
public enum Typ {}

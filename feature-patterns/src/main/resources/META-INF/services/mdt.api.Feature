mdt.feature.patterns.Patterns

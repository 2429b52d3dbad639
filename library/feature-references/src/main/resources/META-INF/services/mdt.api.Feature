mdt.feature.references.References

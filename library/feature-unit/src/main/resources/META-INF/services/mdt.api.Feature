mdt.feature.unit.Unit

mdt.feature.compare.Compare

mdt.feature.pairs.Pairs

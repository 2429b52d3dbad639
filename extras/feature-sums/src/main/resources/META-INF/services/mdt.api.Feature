mdt.feature.sums.Sums

mdt.feature.arith.Arith

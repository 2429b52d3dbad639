mdt.feature.fix.Recursion

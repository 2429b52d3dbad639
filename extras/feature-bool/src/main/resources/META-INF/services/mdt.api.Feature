mdt.feature.bool.Bool

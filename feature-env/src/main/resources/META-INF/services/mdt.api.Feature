mdt.feature.env.Environments

mdt.feature.output.Output

mdt.feature.exceptions.Exceptions

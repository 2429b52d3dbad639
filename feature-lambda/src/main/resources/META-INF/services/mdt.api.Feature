mdt.feature.lambda.Lambda

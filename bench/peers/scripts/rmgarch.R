# rmgarch, for run.R: Gaussian DCC(1,1) in two stages, on GARCH(1,1) variances with no mean.

fit <- function(returns, last) {
  asset <- ugarchspec(mean.model = list(armaOrder = c(0, 0), include.mean = FALSE))
  dccfit(dccspec(multispec(replicate(ncol(returns), asset))), returns, fit.control = list(eval.se = FALSE))
}

describe <- function(result) {
  variances <- matrix(coef(result, type = "garch"), nrow = 3, dimnames = list(c("omega", "alpha", "beta"), NULL))
  correlations <- coef(result, type = "dcc")
  list(logLikelihood = likelihood(result), parameters = list(a = correlations[[1]], b = correlations[[2]]),
       margins = lapply(seq_len(ncol(variances)), function(asset) as.list(variances[, asset])))
}

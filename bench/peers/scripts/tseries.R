# tseries, for run.R. It has one model: GARCH with the normal law and no mean.

fit <- function(returns, last) garch(returns, control = garch.control(trace = FALSE, start = last$coef))

describe <- function(result) {
  parameters <- setNames(as.list(result$coef), c("omega", "alpha", "beta"))
  list(logLikelihood = as.numeric(logLik(result)), parameters = parameters)
}

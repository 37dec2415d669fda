# fGarch, for run.R. Its GJR is APARCH with the power fixed at 2.

model <- job("MODEL")
has_mean <- job("MEAN") == "constant"

fit <- function(returns, last) {
  if (model == "garch-normal") return(garchFit(~ garch(1, 1), returns, include.mean = has_mean, trace = FALSE))
  garchFit(~ aparch(1, 1), returns, cond.dist = "std", include.mean = has_mean,
           delta = 2, include.delta = model == "aparch-t", trace = FALSE)
}

describe <- function(result) {
  p <- as.list(coef(result))
  names(p) <- sub("shape", "nu", sub("1$", "", names(p)))
  if (model == "gjr-t") p[c("alpha", "gamma")] <- p$alpha * c((1 - p$gamma)^2, 4 * p$gamma)
  list(logLikelihood = -result@fit$llh, parameters = p)
}

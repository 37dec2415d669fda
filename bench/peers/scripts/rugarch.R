# rugarch, for run.R, with its default solver.

model <- strsplit(job("MODEL"), "-")[[1]]
FAMILIES <- c(garch = "sGARCH", gjr = "gjrGARCH", egarch = "eGARCH", aparch = "apARCH", figarch = "fiGARCH")

delayedAssign("specification", ugarchspec(
  variance.model = list(model = FAMILIES[[model[1]]]),
  mean.model = list(armaOrder = c(0, 0), include.mean = job("MEAN") == "constant"),
  distribution.model = c(normal = "norm", t = "std")[[model[2]]]
))

fit <- function(returns, last) {
  started <- specification
  if (!is.null(last) && convergence(last) == 0) setstart(started) <- as.list(coef(last))
  ugarchfit(started, returns)
}

describe <- function(result) {
  if (convergence(result) != 0) return(NULL)
  p <- as.list(coef(result))
  names(p) <- sub("shape", "nu", sub("1$", "", names(p)))
  if (model[1] == "egarch") p[c("alpha", "gamma")] <- p[c("gamma", "alpha")]
  if (model[1] == "figarch") names(p)[match(c("alpha", "delta"), names(p))] <- c("phi", "d")
  list(logLikelihood = likelihood(result), parameters = p)
}

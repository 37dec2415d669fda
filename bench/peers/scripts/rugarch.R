# rugarch, for run.R, with its default solver.

model <- strsplit(job("MODEL"), "-")[[1]]
FAMILIES <- c(garch = "sGARCH", gjr = "gjrGARCH", egarch = "eGARCH", aparch = "apARCH", figarch = "fiGARCH")

LAWS <- c(normal = "norm", t = "std", nig = "nig", ghskewt = "ghst")

specify <- function(data) {
  regressor <- function(of) if (job("REGRESSOR") == of) data[, 2, drop = FALSE]
  orders <- if (startsWith(job("MEAN"), "arma")) as.numeric(strsplit(job("MEAN"), "[(,)]")[[1]][2:3]) else c(0, 0)
  ugarchspec(
    variance.model = list(model = FAMILIES[[model[1]]], external.regressors = regressor("variance")),
    mean.model = list(armaOrder = orders, include.mean = job("MEAN") != "zero", external.regressors = regressor("mean"),
                      archm = job("IN_MEAN") != "", archpow = if (job("IN_MEAN") == "variance") 2 else 1),
    distribution.model = LAWS[[model[2]]]
  )
}

specification <- NULL

fit <- function(data, last) {
  if (is.null(specification)) specification <<- specify(data)
  returns <- if (is.matrix(data)) data[, 1] else data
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

# Times the R package whose script is the argument. ../peers.js describes the job and the answer.
# That script defines fit(data, last), where `last` is the previous day's fit or NULL, and describe(fit).

job <- function(name) Sys.getenv(paste0("JOB_", name))
job_numbers <- function(name) as.numeric(strsplit(job(name), ",")[[1]])
read_data <- function() drop(as.matrix(read.csv(job("DATA"))))
cpu_seconds <- function() sum(proc.time()[c("user.self", "sys.self")])

# By the rule of ../timing.js.
timed <- function(work) {
  times <- c()
  while (sum(times) < job_numbers(if (length(times) < 2) "LONG" else "SECONDS")) {
    began <- cpu_seconds()
    result <- work()
    times <- c(times, cpu_seconds() - began)
  }
  list(seconds = sort(times)[(length(times) + 1) %/% 2], result = result)
}

try_fit <- function(data, last = NULL) tryCatch(fit(data, last), error = function(error) NULL)

described <- function(result) {
  description <- if (!is.null(result)) describe(result)
  if (length(description) > 0 && all(is.finite(unlist(description)))) description else list(failed = 1)
}

cold <- function() {
  returns <- read_data()
  run <- timed(function() fit(returns, NULL))
  list(seconds = run$seconds, fits = list(described(run$result)))
}

daily <- function() {
  returns <- read_data()
  window <- job_numbers("WINDOW")
  ending <- function(end) returns[(end - window + 1):end]
  seconds <- 0
  fits <- list()
  for (before in job_numbers("RUNS")) {
    windows <- lapply(before + seq_len(job_numbers("DAYS")), ending)
    results <- vector("list", length(windows))
    last <- try_fit(ending(before))
    began <- cpu_seconds()
    for (day in seq_along(windows)) results[day] <- list(last <- try_fit(windows[[day]], last))
    seconds <- seconds + cpu_seconds() - began
    fits <- c(fits, lapply(results, described))
  }
  list(seconds = seconds / length(fits), fits = fits)
}

dcc <- function() {
  returns <- read_data()
  run <- timed(function() fit(returns, NULL))
  c(list(seconds = run$seconds), describe(run$result))
}

# Base R writes no JSON, and the benchmark should need no package but the peer.
json <- function(value) {
  if (is.character(value)) return(paste0('"', value, '"'))
  if (!is.list(value)) return(sprintf("%.17g", value))
  items <- vapply(value, json, "")
  if (is.null(names(value))) return(paste0("[", paste(items, collapse = ","), "]"))
  paste0("{", paste0('"', names(value), '":', items, collapse = ","), "}")
}

options(warn = -1)
script <- commandArgs(trailingOnly = TRUE)
package <- tools::file_path_sans_ext(basename(script))
answer <- tryCatch(
  {
    suppressMessages(library(package, character.only = TRUE))
    source(script)
    switch(job("TASK"), version = list(version = packageDescription(package)$Version),
           cold = cold(), daily = daily(), dcc = dcc())
  },
  error = function(error) {
    message(gsub("\\s+", " ", conditionMessage(error)))
    quit(status = 1)
  }
)
cat("\n", json(answer), "\n", sep = "")

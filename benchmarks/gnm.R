# Times gnm on the models of FitsBenchmark: Danish males aged 50-95, with three cohorts clipped at each end.
#
#   Rscript benchmarks/gnm.R data/denmark.csv ROUNDS MODEL...
#
# Prints model,seconds,deviance,converged,eliminated. Each model is tried without `eliminate` and with each factor that
# can be eliminated, and the fastest way is timed. Only the calls of gnm count, in CPU time.
suppressPackageStartupMessages(library(gnm))
arguments <- commandArgs(trailingOnly = TRUE)
rounds <- as.integer(arguments[2])

cells <- read.csv(arguments[1], colClasses = c(age = "character"))
cells <- cells[cells$sex == "male" & cells$age %in% 50:95, ]
cells$age <- as.integer(cells$age)
cells$born <- cells$year - cells$age
cells$rate <- cells$deaths / cells$exposure
cells$before <- log(cells$rate)[match(paste(cells$age, cells$year - 1), paste(cells$age, cells$year))]
cells$xi <- cells$age - mean(unique(cells$age))
cells$xi2 <- cells$xi^2 - mean(unique(cells$xi)^2)
cells$young <- pmax(-cells$xi, 0)
cells$pivot <- 110 - cells$age
cells$u <- cells$year - mean(unique(cells$year))
cells$u2 <- cells$u^2
cells <- cells[cells$born >= min(cells$born) + 3 & cells$born <= max(cells$born) - 3, ]

with_factors <- function(rows) transform(rows, x = factor(age), t = factor(year), c = factor(born))

# Deaths are Poisson with mean E m, and the predictor is logit q, where q = 1 - exp(-m).
logit_q <- structure(class = "link-glm", list(
  name = "logit q", linkfun = function(m) log(expm1(m)), linkinv = function(eta) log1p(exp(eta)),
  mu.eta = plogis, valideta = function(eta) TRUE))
poisson_logit <- quasipoisson(logit_q)

# `plain` are the factors that stand alone, any one of which can be eliminated.
model <- function(plain, rest = character(), family = quasipoisson()) list(plain = plain, rest = rest, family = family)
models <- list(
  "m1" = model("x", "Mult(x, t)"),
  "m2" = model("x", c("Mult(x, t)", "Mult(x, c)")),
  "rh" = model(c("x", "c"), "Mult(x, t)"),
  "m3" = model(c("x", "t", "c")),
  "m5" = model("t", "t:xi", poisson_logit),
  "m6" = model(c("t", "c"), "t:xi", poisson_logit),
  "m7" = model(c("t", "c"), c("t:xi", "t:xi2"), poisson_logit),
  "m8" = model("t", c("t:xi", "c:pivot"), poisson_logit),
  "plat-simple" = model(c("x", "t", "c"), "t:xi"),
  "plat" = model(c("x", "t", "c"), c("t:xi", "t:young")),
  "apci" = model(c("x", "t", "c"), "x:u"),
  "api" = model(c("x", "t"), "x:u"),
  "cohort" = model("c"),
  "apca" = model(c("x", "t", "c"), c("x:u", "x:u2")),
  "imp-ci" = model("x", "x:u"),
  "imp-lc" = model("x", "Mult(x, t)"),
  "imp-lc-ci" = model("x", c("x:u", "Mult(x, t)")),
  "imp-cbd" = model(c("x", "t"), "t:xi"),
  "imp-cbd-ci" = model(c("x", "t"), c("x:u", "t:xi")),
  "imp-apc-ci" = model(c("x", "t", "c"), "x:u"),
  "imp-ci/crude" = model("x"),
  "imp-lc/crude" = model(character(), "Mult(x, t)"),
  "imp-lc-ci/crude" = model("x", "Mult(x, t)"),
  "imp-cbd/crude" = model("t", "t:xi"),
  "imp-cbd-ci/crude" = model(c("x", "t"), "t:xi"),
  "imp-apc-ci/crude" = model(c("x", "t", "c")))

fit <- function(spec, rows, eliminated, start = NULL) {
  terms <- c("-1", setdiff(spec$plain, eliminated), spec$rest)
  call <- bquote(gnm(.(reformulate(terms, "rate")), data = rows, weights = exposure, offset = known,
                     family = spec$family, start = start, verbose = FALSE, x = FALSE, model = FALSE))
  if (eliminated != "none") call$eliminate <- as.name(eliminated)
  set.seed(1)
  suppressWarnings(eval(call))
}

cpu <- function(work) {
  time <- system.time(work)
  time[["user.self"]] + time[["sys.self"]]
}

# From random starts gnm seldom converges on m2 and rh, so they get one start, from the fit of m1, which is not timed.
from_m1 <- function(name, rows) {
  m1 <- coef(fit(models$m1, rows, "x"))
  cohorts <- nlevels(rows$c)
  level <- attr(m1, "eliminated")
  if (name == "m2") return(list(x = c(m1, rep(1, length(level)), rep(0, cohorts))))
  # Beside an eliminated factor, another has a parameter for each level but its first.
  list(x = c(rep(0, cohorts - 1), m1), c = c(level[-1] - level[1], m1))
}

measure <- function(name, rows) {
  spec <- models[[name]]
  starts <- if (name %in% c("m2", "rh")) from_m1(name, rows)
  # Those two take seconds, and longest with nothing eliminated.
  ways <- if (is.null(starts)) c("none", spec$plain) else spec$plain
  trials <- lapply(ways, function(way) {
    result <- NULL
    seconds <- cpu(result <- tryCatch(fit(spec, rows, way, starts[[way]]), error = function(e) NULL))
    if (!is.null(result)) list(way = way, seconds = seconds, fit = result, converged = isTRUE(result$converged))
  })
  trials <- Filter(Negate(is.null), trials)
  if (length(trials) == 0) stop("gnm could not fit ", name)
  best <- trials[[order(!sapply(trials, `[[`, "converged"), sapply(trials, `[[`, "seconds"))[1]]]
  if (best$seconds < 1) {
    calls <- ceiling(0.1 / max(best$seconds, 0.002))
    best$seconds <- median(replicate(rounds, cpu(for (i in 1:calls) fit(spec, rows, best$way, starts[[best$way]])))) / calls
  }
  best
}

levels <- with_factors(transform(cells, known = 0))
invisible(fit(models$m3, levels, "c"))
invisible(fit(models$m1, levels, "x"))
for (name in arguments[-(1:2)]) {
  message("gnm: ", name)
  if (name == "api-two-stage") {
    first <- measure("api", levels)
    result <- measure("cohort", transform(levels, known = log(fitted(first$fit))))
    result$seconds <- result$seconds + first$seconds
    result$way <- paste(first$way, "then", result$way)
  } else if (endsWith(name, "/crude")) {
    result <- measure(name, with_factors(transform(cells[is.finite(cells$before), ], known = before)))
  } else {
    result <- measure(name, levels)
  }
  cat(sprintf("%s,%.6f,%.8f,%s,%s\n", name, result$seconds, deviance(result$fit), result$converged, result$way))
}

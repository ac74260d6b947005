estimates_of <- function(fit, robust) if (robust) fit$robust else fit$plain

coef.gw_fit <- function(object, ...) object$model$weights

vcov.gw_fit <- function(object, robust = FALSE, ...) estimates_of(object, robust)$covariance

logLik.gw_fit <- function(object, ...) {
  parameters <- round(object$aic / 2 + object$log_likelihood)
  structure(object$log_likelihood, df = parameters, nobs = object$rows, class = "logLik")
}

print.gw_fit <- function(x, ...) {
  print(x$model, ...)
  cat("Log-likelihood ", format(x$log_likelihood), " (", x$outcome, ")\n", sep = "")
  if (!is.null(x$utility_error)) {
    cat("Utilities within", format(x$utility_error), "\n")
  }
  invisible(x)
}

summary.gw_fit <- function(object, robust = FALSE, ...) {
  structure(
    list(fit = object, robust = robust, coefficients = estimates_of(object, robust)$table),
    class = "summary.gw_fit"
  )
}

print.summary.gw_fit <- function(x, ...) {
  print(x$fit, ...)
  cat(
    "AIC ",
    format(x$fit$aic),
    "; ",
    100 * x$fit$level,
    "% intervals from ",
    if (x$robust) "robust" else "the model's",
    " errors\n",
    sep = ""
  )
  print(x$coefficients, ...)
  for (message in x$fit$warnings) {
    cat("Warning:", message, "\n")
  }
  invisible(x)
}

# A history needs no payoffs, and a logit attacker reads only those that are among his terms.
predict.gw_model <- function(object, newdata, coverage = newdata, round = "round", ...) {
  if (inherits(newdata, "gw_game")) {
    model <- as_model(object)
    handle <- game_handle(newdata, model)
    return(named(
      lib("gw_predict", handle, model_handle(model), coverage_of(coverage, newdata), options_of(...)),
      newdata$names
    ))
  }
  targets <- as.data.frame(newdata)
  targets$coverage <- coverage_of(coverage, NULL)
  if (!as_model(object)$attacker %in% c("rational", "maximin", "match", "qr")) {
    terms <- names(as_model(object)$weights)
    if (!any(payoffs[c(1, 4)] %in% terms) && is.null(targets[[payoffs[1]]])) {
      targets[[payoffs[1]]] <- 1e100
    }
    if (!any(payoffs[2:3] %in% terms) && is.null(targets[[payoffs[2]]])) targets[[payoffs[2]]] <- -1e100
  }
  rounds <- if (is.null(targets[[round]])) numeric(nrow(targets)) else ranks(targets, round)
  shares <- lapply(split(targets, rounds), function(rows) {
    predict.gw_model(object, gw_game(rows, nrow(rows)), rows$coverage, ...)
  })
  unname(unsplit(shares, rounds))
}

predict.gw_fit <- function(object, newdata, ...) predict.gw_model(object$model, newdata, ...)

plot.gw_fit <- function(x, robust = FALSE, ...) {
  if (x$model$targets > 0) {
    coverage <- seq(0, 1, 0.02)
    curves <- vapply(seq_len(x$model$targets), gw_utilities, coverage, model = x, coverage = coverage)
    graphics::matplot(coverage, curves, type = "l", ylab = "utility", ...)
    return(invisible(x))
  }
  table <- estimates_of(x, robust)$table
  limits <- range(0, table$weight, table$lower, table$upper, finite = TRUE)
  graphics::dotchart(table$weight, rownames(table), xlim = limits, xlab = "weight", pch = 19, ...)
  graphics::segments(table$lower, seq_len(nrow(table)), table$upper)
  graphics::abline(v = 0, lty = 2)
  invisible(x)
}

term_columns <- function(terms, data, levels = NULL) {
  frame <- stats::model.frame(terms, data, na.action = stats::na.pass, xlev = levels)
  columns <- as.data.frame(stats::model.matrix(terms, frame), optional = TRUE)
  columns[["(Intercept)"]] <- NULL
  list(columns = columns, terms = attr(frame, "terms"), levels = stats::.getXlevels(terms, frame))
}

ranks <- function(data, name) {
  labels <- column(data, name)
  if (anyNA(labels)) {
    stop(name, "[", which(is.na(labels))[1], "] is NA", call. = FALSE)
  }
  match(labels, sort(unique(labels), method = "radix")) - 1
}

history_handle <- function(data, attacks, features, round, target) {
  targets <- ranks(data, target)
  handle <- lib("gw_history_create", ranks(data, round), targets, reals(data[["coverage"]]), reals(attacks))
  for (name in setdiff(names(features), "coverage")) {
    lib("gw_history_add_feature", handle, name, reals(features[[name]], name))
  }
  if (!is.null(data[["detection"]])) {
    lib("gw_history_set_detection", handle, reals(data[["detection"]]))
  }
  if (!is.null(data[["caught"]])) {
    lib("gw_history_set_caught", handle, reals(data[["caught"]]))
  }
  lib("gw_history_set_names", handle, as.character(data[[target]])[match(0:max(targets), targets)])
  handle
}

# The history, and the terms of a formula in it.
read_history <- function(formula, data, targets, round, target) {
  data <- as.data.frame(data)
  if (!is.null(targets)) {
    rows <- 1 +
      positions(as.character(column(data, target)), as.character(column(targets, target)), 0, "target")
    for (name in setdiff(names(targets), names(data))) {
      data[[name]] <- targets[[name]][rows]
    }
  }
  terms <- stats::terms(formula, data = data)
  labels <- setdiff(attr(terms, "term.labels"), "coverage")
  if (attr(terms, "response") == 0 || !is.null(attr(terms, "offset"))) {
    stop("the formula needs the attacks on its left, and no offset", call. = FALSE)
  }
  if ("coverage" %in% unlist(lapply(labels, function(label) all.vars(str2lang(label))))) {
    stop("coverage can enter the formula only as a term of its own", call. = FALSE)
  }
  recipe <- term_columns(stats::delete.response(terms), data)
  known_payoffs <- Filter(
    function(x) !anyNA(x),
    data[setdiff(intersect(payoffs, names(data)), names(recipe$columns))]
  )
  features <- c(recipe$columns, known_payoffs)
  attacks <- eval(formula[[2]], data, environment(formula))
  list(
    handle = history_handle(data, attacks, features, round, target),
    terms = as.character(names(recipe$columns)),
    recipe = recipe[c("terms", "levels")]
  )
}

estimates <- function(handle, terms, variance, level) {
  count <- length(terms)
  ends <- outputs("gw_fit_intervals", handle, variance, level, count)
  covariance <- lib("gw_fit_covariance", handle, variance, count^2)
  list(
    covariance = matrix(covariance, count, count, dimnames = list(terms, terms)),
    table = data.frame(
      weight = lib("gw_fit_weights", handle, count),
      standard_error = lib("gw_fit_standard_errors", handle, variance, count),
      lower = ends[[1]],
      upper = ends[[2]],
      p_value = lib("gw_fit_p_values", handle, variance, count),
      row.names = terms
    )
  )
}

gw_fit <- function(
  formula,
  data,
  attacker = c("suqr", "qr", "psu", "sharp", "polynomial", "lipschitz"),
  targets = NULL,
  round = "round",
  target = "target",
  level = 0.95,
  degree = 1,
  lipschitz = NULL,
  error = NULL,
  ...
) {
  attacker <- match.arg(attacker)
  history <- read_history(formula, data, targets, round, target)
  options <- options_of(...)
  handle <- switch(
    attacker,
    qr = lib("gw_fit_qr", history$handle, options),
    suqr = lib("gw_fit_suqr", history$handle, history$terms, options),
    psu = lib("gw_fit_psu", history$handle, history$terms, options),
    sharp = lib("gw_fit_sharp", history$handle, history$terms, options),
    polynomial = lib("gw_fit_polynomial", history$handle, degree, options),
    lipschitz = lib("gw_fit_lipschitz", history$handle, lipschitz, error, options)
  )
  weighted <- lib("gw_fit_terms", handle) > 0
  model <- describe_model(lib("gw_fit_model", handle), if (weighted && attacker != "qr") history$recipe)
  fit <- list(
    model = model,
    log_likelihood = lib("gw_fit_log_likelihood", handle),
    aic = lib("gw_fit_aic", handle),
    rows = lib("gw_history_rows", history$handle),
    outcome = outcomes[lib("gw_fit_outcome", handle)],
    warnings = pass_on_warnings(lib("gw_fit_warnings", handle), "gw_fit_warning", handle),
    level = level,
    plain = estimates(handle, names(model$weights), 1, level),
    robust = estimates(handle, names(model$weights), 2, level)
  )
  if (!weighted) {
    fit[c("utility_error", "value_loss_bound")] <- outputs("gw_fit_utility_error", handle, level)[1:2]
  }
  structure(fit, class = "gw_fit")
}

gw_validate <- function(
  formula,
  data,
  attacker = c("qr", "suqr", "psu", "sharp"),
  targets = NULL,
  round = "round",
  target = "target",
  ...
) {
  attacker <- match.arg(attacker, several.ok = TRUE)
  history <- read_history(formula, data, targets, round, target)
  options <- options_of(...)
  scores <- vapply(
    attacker,
    function(name) {
      unlist(outputs("gw_validate", history$handle, match(name, attackers), history$terms, options))
    },
    numeric(2)
  )
  data.frame(log_likelihood = scores[1, ], attacks = scores[2, ], row.names = attacker)
}

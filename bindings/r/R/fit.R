estimates <- function(handle, terms, variance, level) {
  count <- length(terms)
  ends <- outputs("gw_fit_intervals", handle, variance, level, count)
  covariance <- lib("gw_fit_covariance", handle, variance, count^2)
  shown <- terms != offset_name
  list(
    covariance = matrix(covariance, count, count, dimnames = list(terms, terms))[shown, shown, drop = FALSE],
    table = data.frame(
      weight = lib("gw_fit_weights", handle, count),
      standard_error = lib("gw_fit_standard_errors", handle, variance, count),
      lower = ends[[1]],
      upper = ends[[2]],
      p_value = lib("gw_fit_p_values", handle, variance, count),
      row.names = terms
    )[shown, , drop = FALSE]
  )
}

# QR and the utilities of each target have terms of their own, whatever the formula says.
warn_of_ignored_terms <- function(history, attacker) {
  read <- c("coverage", if (attacker == "qr") payoffs[1:2])
  ignored <- setdiff(labels(history$recipe$terms), read)
  if (attacker %in% c("qr", "polynomial", "lipschitz") && length(ignored) > 0) {
    warn(
      "the attacker '", attacker, "' reads only ", toString(read), ", and ignores ", toString(ignored),
      " in the formula; 'suqr' fits a weight for each term"
    )
  }
}

# The figures that only some fits have.
further_figures <- function(handle, given, weighted, level) {
  figures <- list()
  if (!weighted) {
    figures[c("utility_error", "value_loss_bound")] <- outputs("gw_fit_utility_error", handle, level)[1:2]
  }
  if (fits_effort_scale(given)) {
    ends <- unlist(outputs("gw_fit_effort_scale_interval", handle, level))
    figures$effort_scale_interval <- named(ends, c("lower", "upper"))
  }
  if (effects_in(given) == "hot_spots") {
    figures$shrinkage <- lib("gw_fit_shrinkage", handle)
    figures$smoothing <- lib("gw_fit_smoothing", handle)
  }
  figures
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
  ...,
  subset = NULL,
  na.action = NULL, # nolint: object_name_linter.
  offset = NULL,
  contrasts = NULL,
  date_order = NULL,
  found_by_patrols = FALSE,
  lag = NULL,
  effort_scale = NULL,
  effects = c("none", "hot_spots", "free"),
  fixed = NULL,
  fill_zeros = FALSE
) {
  attacker <- match.arg(attacker)
  effects <- match.arg(effects)
  given <- list(
    found_by_patrols = found_by_patrols,
    lag = lag,
    effort_scale = effort_scale,
    effects = effects,
    fixed = fixed
  )
  given <- c(list(...), Filter(Negate(is.null), given))
  choices <- choices_of(
    environment(),
    given = given,
    in_order = attacker == "sharp",
    offset_as_term = TRUE,
    hot_spots = effects == "hot_spots"
  )
  formula <- stats::as.formula(formula, parent.frame())
  history <- read_history(formula, data, attacker, targets, round, target, choices)
  on.exit(release(history$handle))
  has_offset <- !is.null(attr(history$recipe$terms, "offset"))
  if (has_offset && !attacker %in% c("suqr", "psu")) {
    stop("only 'suqr' and 'psu' take an offset; give effort as the column `detection`", call. = FALSE)
  }
  warn_of_ignored_terms(history, attacker)
  options <- new_options(history$given)
  handle <- switch(
    attacker,
    qr = lib("gw_fit_qr", history$handle, options),
    suqr = lib("gw_fit_suqr", history$handle, history$terms, options),
    psu = lib("gw_fit_psu", history$handle, history$terms, options),
    sharp = lib("gw_fit_sharp", history$handle, history$terms, options),
    polynomial = lib("gw_fit_polynomial", history$handle, degree, options),
    lipschitz = lib("gw_fit_lipschitz", history$handle, lipschitz, error, options)
  )
  weighted <- !attacker %in% c("polynomial", "lipschitz")
  model <- describe_model(lib("gw_fit_model", handle), if (weighted && attacker != "qr") history$recipe)
  rows <- as_lived(history$rows, model, given)
  if (!is.null(model[["effort_scale"]]) && !is.null(history$frame[["coverage"]])) {
    history$frame$coverage <- coverage_from_effort(history$rows[["effort"]], model[["effort_scale"]])
  }
  fit <- list(
    model = model,
    log_likelihood = lib("gw_fit_log_likelihood", handle),
    aic = lib("gw_fit_aic", handle),
    rows = lib("gw_history_rows", history$handle) - sum(is.na(rows$table[["coverage"]])),
    outcome = outcomes[lib("gw_fit_outcome", handle)],
    warnings = pass_on_warnings(lib("gw_fit_warnings", handle), "gw_fit_warning", handle),
    level = level,
    plain = estimates(handle, names(model$weights), 1, level),
    robust = estimates(handle, names(model$weights), 2, level),
    clustered = estimates(handle, names(model$weights), 3, level),
    clusters = lib("gw_fit_clusters", handle),
    variance = variances[lib("gw_fit_variance", handle)],
    fixed = fixed_weights(given),
    effort_scale = model[["effort_scale"]],
    call = match.call(),
    terms = attr(history$frame, "terms"),
    frame = history$frame,
    na.action = attr(history$frame, "na.action"),
    history = c(rows, list(round = round, target = target, targets = targets, date_order = date_order))
  )
  structure(c(fit, further_figures(handle, given, weighted, level)), class = "gw_fit")
}

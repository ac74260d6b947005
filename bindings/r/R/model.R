describe_model <- function(handle, recipe = NULL) {
  terms <- lib("gw_model_terms", handle)
  weights <- named(lib("gw_model_weights", handle, terms), lib_names("gw_model_term_name", handle, terms))
  attacker <- attackers[lib("gw_model_attacker", handle)]
  parameters <- c(
    beta = lib("gw_model_beta", handle),
    delta = lib("gw_model_delta", handle),
    gamma = lib("gw_model_gamma", handle),
    discount = lib("gw_model_discount", handle)
  )
  count <- lib("gw_model_targets", handle)
  structure(
    list(
      attacker = attacker,
      weights = weights,
      parameters = parameters[!is.na(parameters)],
      features = if (attacker != "qr") setdiff(names(weights), c("coverage", payoffs)),
      targets = count,
      names = tryCatch(lib_names("gw_model_target_name", handle, count), gw_unsupported = function(e) NULL),
      recipe = recipe,
      bytes = lib_bytes("gw_model_save", handle),
      cache = new_cache()
    ),
    class = "gw_model"
  )
}

as_model <- function(x) {
  if (inherits(x, "gw_fit")) {
    x <- x$model
  }
  if (!inherits(x, "gw_model")) {
    stop("a model or a fit is needed", call. = FALSE)
  }
  unclass(x)
}

model_handle <- function(model) cached(model$cache, model$bytes, lib("gw_model_load", model$bytes))

# A fitted model works its features out from the targets as its formula did from the history.
features_of <- function(model, targets) {
  if (!is.null(model$recipe)) {
    targets$coverage <- 0
    targets <- term_columns(model$recipe$terms, targets, model$recipe$levels)$columns
  }
  named(lapply(model$features, column, table = targets), model$features)
}

table_handle <- function(utilities) {
  target <- column(utilities, "target")
  names <- unique(as.character(target))
  handle <- lib(
    "gw_model_create_table",
    if (is.numeric(target)) target - 1 else match(target, names) - 1,
    reals(column(utilities, "coverage")),
    reals(column(utilities, "utility"))
  )
  if (!is.numeric(target)) {
    lib("gw_model_set_names", handle, names)
  }
  handle
}

gw_model <- function(
  attacker,
  weights = NULL,
  lambda = NULL,
  beta = NULL,
  delta = NULL,
  gamma = NULL,
  utilities = NULL,
  history = NULL,
  ...
) {
  attacker <- match.arg(attacker, setdiff(attackers, "polynomial"))
  terms <- as.character(names(weights))
  psu <- function() lib("gw_model_create_psu", terms, reals(weights), delta, gamma)
  lived <- function() history_handle(history, column(history, "attacks"), history[terms], "round", "target")
  describe_model(switch(
    attacker,
    rational = lib("gw_model_create_rational"),
    maximin = lib("gw_model_create_maximin"),
    match = lib("gw_model_create_match", beta),
    qr = lib("gw_model_create_qr", lambda),
    suqr = lib("gw_model_create_suqr", terms, reals(weights)),
    psu = psu(),
    sharp = lib("gw_model_create_sharp", psu(), lived(), options_of(...)),
    table = table_handle(utilities)
  ))
}

gw_attractiveness <- function(model, profile) {
  model <- as_model(model)
  if (!is.null(names(profile))) {
    profile <- unlist(profile)[names(model$weights)]
  }
  lib("gw_model_attractiveness", model_handle(model), reals(profile))
}

gw_utilities <- function(model, target, coverage = seq(0, 1, 0.1)) {
  model <- as_model(model)
  lib(
    "gw_model_utilities",
    model_handle(model),
    positions(target, model$names, model$targets, "target"),
    reals(coverage)
  )
}

gw_save <- function(x) if (inherits(x, "gw_planner")) x$bytes else as_model(x)$bytes

gw_load_model <- function(bytes) describe_model(lib("gw_model_load", bytes))

coef.gw_model <- function(object, ...) object$weights

print.gw_model <- function(x, ...) {
  cat("An attacker of kind", x$attacker, "\n")
  if (length(c(x$weights, x$parameters)) > 0) {
    print(c(x$weights, x$parameters), ...)
  }
  invisible(x)
}

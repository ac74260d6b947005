describe_planner <- function(handle) {
  sites <- lib("gw_planner_sites", handle)
  planner <- list(
    method = planner_methods[lib("gw_planner_method", handle)],
    sites = sites,
    patrols = lib("gw_planner_patrols", handle),
    horizon = lib("gw_planner_horizon", handle),
    rounds = lib("gw_planner_rounds", handle),
    levels = lib("gw_planner_levels", handle),
    names = tryCatch(lib_names("gw_planner_site_name", handle, sites), gw_unsupported = function(e) NULL),
    bytes = lib_bytes("gw_planner_save", handle),
    cache = new_cache()
  )
  cached(planner$cache, planner$bytes, handle)
  structure(planner, class = "gw_planner")
}

planner_handle <- function(planner) {
  if (!inherits(planner, "gw_planner")) {
    stop("a planner is needed", call. = FALSE)
  }
  cached(planner$cache, planner$bytes, lib("gw_planner_load", planner$bytes))
}

new_planner <- function(handle, names) {
  if (!is.null(names)) {
    lib("gw_planner_set_names", handle, in_utf8(as_names(names)))
    warn_of_near_names(names, "site")
  }
  describe_planner(handle)
}

gw_restless <- function(
  arms,
  patrols,
  discount,
  method = c("whittle", "myopic", "pomcp", "exact", "random"),
  ...
) {
  arms <- arm_list(arms)
  method <- match(match.arg(method), planner_methods)
  new_planner(
    lib("gw_planner_create_restless", method, lapply(arms, arm_handle), patrols, discount, options_of(...)),
    names(arms)
  )
}

gw_extraction <- function(
  penalty,
  levels,
  lambda,
  horizon,
  prior = NULL,
  method = c("gmop", "exact", "myopic", "random"),
  ...
) {
  method <- match(match.arg(method), planner_methods)
  shares <- if (!is.null(prior)) by_rows(prior, length(penalty), levels)
  handle <- lib(
    "gw_planner_create_extraction",
    method,
    levels,
    reals(penalty),
    shares,
    lambda,
    horizon,
    options_of(...)
  )
  new_planner(handle, names(penalty))
}

gw_load_planner <- function(bytes) describe_planner(lib("gw_planner_load", bytes))

gw_next <- function(planner, ...) {
  handle <- planner_handle(planner)
  sites <- 1 + lib("gw_planner_next", handle, options_of(...), planner$patrols)
  pass_on_warnings(lib("gw_planner_grouped_warnings", handle), "gw_planner_grouped_warning", handle)
  message_of <- function(k) as_condition(lib("gw_planner_warning", handle, k - 1), "gw_warning")$message
  list(
    sites = named(sites, planner$names[sites]),
    values = named(lib("gw_planner_values", handle, planner$sites), planner$names),
    warnings = vapply(seq_len(lib("gw_planner_warnings", handle)), message_of, "")
  )
}

# As R's other objects, a planner never changes: these two return another.
gw_observe <- function(planner, sites, observations) {
  handle <- lib("gw_planner_clone", planner_handle(planner))
  if (length(sites) != length(observations)) {
    stop("each site needs one observation", call. = FALSE)
  }
  place <- function(x) positions(x, planner$names, planner$sites, "site")
  lib(
    "gw_planner_observe",
    handle,
    place(sites),
    if (planner$levels > 0) place(observations) else as.double(reals(observations))
  )
  describe_planner(handle)
}

gw_tabulate <- function(planner, accuracy = 1e-3, ...) {
  handle <- lib("gw_planner_clone", planner_handle(planner))
  lib("gw_planner_tabulate", handle, accuracy, options_of(...))
  describe_planner(handle)
}

gw_play <- function(planner, rounds, runs, ...) {
  found <- outputs("gw_planner_simulate", planner_handle(planner), rounds, runs, options_of(...))
  list(reward = found[[1]], standard_error = found[[2]], by_run = found[[3]])
}

gw_bound <- function(planner, rounds, ...) {
  lib("gw_planner_bound", planner_handle(planner), rounds, options_of(...))
}

gw_arms <- function(planner) {
  handle <- planner_handle(planner)
  lapply(named(seq_len(planner$sites) - 1, planner$names), function(k) {
    describe_arm(lib("gw_planner_arm", handle, k))
  })
}

gw_posterior <- function(planner, ...) {
  found <- outputs(
    "gw_planner_posterior",
    planner_handle(planner),
    options_of(...),
    planner$sites * planner$levels
  )
  structure(
    matrix(found[[2]], planner$sites, byrow = TRUE, dimnames = list(planner$names, NULL)),
    disagreement = found[[1]]
  )
}

print.gw_planner <- function(x, ...) {
  cat("A planner by the method", x$method, "for", x$sites, "sites, after", x$rounds, "rounds\n")
  invisible(x)
}

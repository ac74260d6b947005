payoffs <- c("attacker_reward", "attacker_penalty", "defender_reward", "defender_penalty")

gw_game <- function(targets, resources, defender_utilities = NULL) {
  targets <- as.data.frame(targets)
  names <- if (!is.null(targets[["target"]])) as.character(targets[["target"]])
  game <- structure(
    list(
      targets = targets,
      names = names,
      resources = resources,
      table = defender_utilities,
      cache = new_cache()
    ),
    class = "gw_game"
  )
  game_handle(game, NULL)
  game
}

# A payoff that is given only as an interval counts as its middle.
interval_of <- function(targets, payoff) {
  ends <- paste0(payoff, c("_min", "_max"))
  if (!any(ends %in% names(targets))) {
    ends <- c(payoff, payoff)
  }
  lapply(ends, function(name) reals(column(targets, name), name))
}

build_game <- function(game, model) {
  targets <- game$targets
  given <- function(name) reals(targets[[name]], name)
  ends <- lapply(payoffs[1:2], interval_of, targets = targets)
  own <- function(k) {
    if (is.null(given(payoffs[k]))) (ends[[k]][[1]] + ends[[k]][[2]]) / 2 else given(payoffs[k])
  }
  handle <- lib("gw_game_create", nrow(targets), own(1), own(2), given(payoffs[3]), given(payoffs[4]))
  count <- lib("gw_game_targets", handle)
  lib("gw_game_set_coverage_limits", handle, given("coverage_min"), given("coverage_max"), count)
  lib("gw_game_set_resources", handle, game$resources)
  if (!is.null(game$names)) {
    lib("gw_game_set_names", handle, game$names)
  }
  if (any(grepl("^attacker_(reward|penalty)_(min|max)$", names(targets)))) {
    lib("gw_game_set_intervals", handle, ends[[1]][[1]], ends[[1]][[2]], ends[[2]][[1]], ends[[2]][[2]])
  }
  if (!is.null(game$table)) {
    target <- positions(column(game$table, "target"), game$names, count, "target")
    lib("gw_game_set_defender_table", handle, target, reals(game$table$coverage), reals(game$table$utility))
  }
  features <- features_of(model, targets)
  for (name in names(features)) {
    lib("gw_game_add_feature", handle, name, reals(features[[name]], name))
  }
  handle
}

game_handle <- function(game, model) {
  if (!inherits(game, "gw_game")) {
    stop("a game from gw_game() is needed", call. = FALSE)
  }
  game <- unclass(game)
  cached(game$cache, list(game[1:4], model$features, model$recipe), build_game(game, model))
}

coverage_of <- function(x, game) {
  coverage <- if (is.list(x)) named(column(x, "coverage"), x[["target"]]) else x
  if (!is.null(names(coverage)) && !is.null(game$names) && length(coverage) == length(game$names)) {
    coverage <- coverage[1 + positions(game$names, names(coverage), 0, "coverage for")]
  }
  reals(coverage)
}

print.gw_game <- function(x, ...) {
  cat("A game of", nrow(x$targets), "targets and", x$resources, "resources\n")
  invisible(x)
}

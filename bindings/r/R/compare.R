# Scores on held-out rounds.

# What a kind of attacker needs that the history or its options do not give, in words.
unmet_needs <- function(name, history, with_hot_spots) {
  given <- history$given
  has_effects <- effects_in(given) != "none"
  unmet <- c(
    "the term coverage" = name %in% c("psu", "sharp") & !"coverage" %in% history$terms,
    "a term" = name == "suqr" & length(history$terms) == 0 & !has_effects & with_hot_spots,
    "a fit without effects, held weights or a fitted scale" =
      name == "qr" & any(has_effects, fits_effort_scale(given), length(given[["fixed"]]) > 0)
  )
  c(sprintf("the column %s", setdiff(columns_read_by(name), history$columns)), names(which(unmet)))
}

# Those of the attackers for which the history has the columns and terms, with a message about the others.
supported_attackers <- function(history, attacker) {
  lacking <- lapply(named(attacker, attacker), unmet_needs, history, "hot_spots" %in% attacker)
  for (name in attacker[lengths(lacking) > 0]) {
    message(name, " is not scored, since it needs ", paste(lacking[[name]], collapse = " and "))
  }
  attacker[lengths(lacking) == 0]
}

# Where some attackers can be scored, one that cannot gets NULL and a warning.
scores_where_possible <- function(attacker, score) {
  scores <- lapply(attacker, function(name) tryCatch(score(name), gw_not_estimable = identity))
  failed <- vapply(scores, inherits, NA, "error")
  if (all(failed)) {
    stop(scores[[match("suqr", attacker, nomatch = 1)]])
  }
  for (k in which(failed)) {
    warn(attacker[k], " is not scored: ", conditionMessage(scores[[k]]))
  }
  replace(scores, failed, list(NULL))
}

gw_validate <- function(
  formula,
  data,
  attacker = c("qr", "suqr", "psu", "sharp"),
  targets = NULL,
  round = "round",
  target = "target",
  ...,
  subset = NULL,
  na.action = NULL, # nolint: object_name_linter.
  offset = NULL,
  contrasts = NULL,
  date_order = NULL,
  fill_zeros = FALSE
) {
  by_default <- missing(attacker)
  attacker <- match.arg(attacker, several.ok = TRUE)
  choices <- choices_of(
    environment(),
    given = list(...),
    in_order = TRUE,
    offset_as_term = FALSE,
    hot_spots = effects_in(list(...)) == "hot_spots"
  )
  formula <- stats::as.formula(formula, parent.frame())
  history <- read_history(formula, data, attacker, targets, round, target, choices)
  on.exit(release(history$handle))
  if (identical(attacker, "qr")) {
    warn_of_ignored_terms(history, attacker)
  }
  options <- options_of(...)
  score <- function(name) {
    unlist(outputs("gw_validate", history$handle, match(name, attackers), history$terms, options))
  }
  if (by_default) {
    attacker <- supported_attackers(history, attacker)
  }
  scores <- if (by_default) scores_where_possible(attacker, score) else lapply(attacker, score)
  scores <- do.call(cbind, replace(scores, lengths(scores) == 0, list(c(NA, NA))))
  data.frame(log_likelihood = scores[1, ], attacks = scores[2, ], row.names = attacker)
}

# A gain of so many standard errors has a 95% interval above 0.
clear_gain <- stats::qnorm(0.975)
# Few attacks can give too small an error, so a clear gain must also make them 20 times as likely.
clear_total_gain <- log(20)

score_of <- function(name, history) {
  given <- history$given
  handle <- if (name %in% baseline_values) {
    lib("gw_score_create_baseline", history$handle, match(name, baseline_values), new_options(given))
  } else {
    if (name == "hot_spots") {
      given$effects <- name
      name <- "suqr"
    }
    lib("gw_score_create", history$handle, match(name, attackers), history$terms, new_options(given))
  }
  pass_on_warnings(lib("gw_score_warnings", handle), "gw_score_warning", handle)
  handle
}

score_table <- function(scores) {
  figure <- function(name, ..., slot = 1) {
    vapply(scores, function(score) if (is.null(score)) NA_real_ else outputs(name, score, ...)[[slot]], 0)
  }
  table <- data.frame(
    log_likelihood = figure("gw_score_log_likelihood"),
    attacks = figure("gw_score_attacks"),
    top_tenth = figure("gw_score_top_tenth")
  )
  for (name in baseline_values) {
    table[[paste0("gain_over_", name)]] <- figure("gw_score_gain", scores[[name]])
    table[[paste0("error_over_", name)]] <- figure("gw_score_gain", scores[[name]], slot = 2)
  }
  table
}

warn_unless_past_is_beaten <- function(models) {
  best <- models[which.max(models$log_likelihood), ]
  gain <- best$gain_over_past_attacks
  if (!isTRUE(gain > clear_gain * best$error_over_past_attacks && gain * best$attacks > clear_total_gain)) {
    warn(
      "no model ", if (gain > 0) "clearly ", "beats past attacks: the best, ", rownames(best),
      if (gain > 0) ", gains " else ", falls short by ", format(abs(gain), digits = 3),
      " in log-likelihood for each attack (standard error ",
      format(best$error_over_past_attacks, digits = 2), ")"
    )
  }
}

gw_compare <- function(
  formula,
  data,
  attacker = c("qr", "suqr", "psu", "sharp", "hot_spots"),
  targets = NULL,
  round = "round",
  target = "target",
  ...,
  subset = NULL,
  na.action = NULL, # nolint: object_name_linter.
  offset = NULL,
  contrasts = NULL,
  date_order = NULL,
  fill_zeros = FALSE
) {
  by_default <- missing(attacker)
  attacker <- unique(match.arg(attacker, several.ok = TRUE))
  choices <- choices_of(
    environment(),
    given = list(...),
    in_order = TRUE,
    offset_as_term = TRUE,
    hot_spots = "hot_spots" %in% c(attacker, effects_in(list(...)))
  )
  formula <- stats::as.formula(formula, parent.frame())
  history <- read_history(formula, data, attacker, targets, round, target, choices)
  on.exit(release(history$handle))
  score <- function(name) score_of(name, history)
  if (by_default) {
    attacker <- supported_attackers(history, attacker)
  }
  scores <- if (by_default) scores_where_possible(attacker, score) else lapply(attacker, score)
  table <- score_table(named(c(scores, lapply(baseline_values, score)), c(attacker, baseline_values)))
  warn_unless_past_is_beaten(table[attacker, ])
  table
}

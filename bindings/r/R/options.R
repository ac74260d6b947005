default_options <- new.env(parent = emptyenv())

fixed_weights <- function(given) {
  fixed <- unlist(given[["fixed"]])
  is_named <- !is.null(names(fixed)) && all(names(fixed) != "") && !anyDuplicated(names(fixed))
  if (length(fixed) > 0 && !(is.numeric(fixed) && all(is.finite(fixed)) && is_named)) {
    stop("fixed must be numbers named by their terms, each once, as in c(coverage = -4)", call. = FALSE)
  }
  fixed
}

# What read_history needs: the arguments that every fit and score has, from its frame, and some more.
choices_of <- function(frame, ...) {
  list(
    subset = substitute(subset, frame),
    missing = frame$na.action,
    offset = substitute(offset, frame),
    contrasts = frame$contrasts,
    date_order = frame$date_order,
    fill_zeros = frame$fill_zeros,
    ...
  )
}

effects_in <- function(given) {
  effects <- if (is.null(given[["effects"]])) "none" else given[["effects"]]
  if (!isTRUE(effects %in% effects_values)) {
    stop("effects must be one of ", toString(sQuote(effects_values, FALSE)), call. = FALSE)
  }
  effects
}

set_option <- function(handle, name, value) {
  if (name == "effort_scale" && identical(value, "fit")) {
    name <- "fit_effort_scale"
    value <- TRUE
  }
  value <- switch(
    name,
    kernel = match(value, kernels) - 1,
    effects = match(effects_in(list(effects = value)), effects_values) - 1,
    value
  )
  is_number <- (is.numeric(value) || is.logical(value)) && length(value) == 1 && !is.na(value)
  if (!is_number && name %in% c("found_by_patrols", "lag", "effort_scale")) {
    wanted <- c(found_by_patrols = "TRUE or FALSE", lag = "a number", effort_scale = "a number or 'fit'")
    stop(name, " must be ", wanted[[name]], call. = FALSE)
  }
  if (name %in% names(integer_options)) {
    lib("gw_options_set_integer", handle, integer_options[[name]], value)
  } else if (name %in% names(real_options)) {
    lib("gw_options_set_real", handle, real_options[[name]], value)
  } else {
    stop("there is no option '", name, "'", call. = FALSE)
  }
}

new_options <- function(given) {
  handle <- lib("gw_options_create")
  progress <- given[["progress"]]
  answer <- function(done) match(progress(done)[1], c("cancel", "finish"), nomatch = 0)[1]
  lib(
    "gw_options_set_progress",
    handle,
    if (!is.null(progress)) function(done) max(answer(done), 0, na.rm = TRUE)
  )
  if (length(given) > 0 && (is.null(names(given)) || any(names(given) == ""))) {
    stop("options need names", call. = FALSE)
  }
  fixed <- fixed_weights(given)
  for (k in seq_along(fixed)) {
    lib("gw_options_fix_weight", handle, in_utf8(names(fixed)[k]), fixed[[k]])
  }
  for (name in setdiff(names(given), c("progress", "fixed"))) {
    set_option(handle, name, given[[name]])
  }
  handle
}

# Even the defaults have a callback, which lets the user interrupt.
options_of <- function(...) {
  if (...length() == 0) cached(default_options, NULL, new_options(list())) else new_options(list(...))
}

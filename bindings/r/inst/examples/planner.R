# Sends one patrol a day to one of two restless sites, and reports what it saw.
library(gamewarden)

rows <- function(...) cbind(1 - c(...), c(...))
planner <- gw_restless(
  list(
    ridge = gw_arm(rows(0.05, 0.95), rows(0.01, 0.9), rows(0.1, 0.8), reward = 0:1, belief = c(0.5, 0.5)),
    river = gw_arm(rows(0.6, 0.9), rows(0.3, 0.6), rows(0.3, 0.7), reward = 0:1, belief = c(0.5, 0.5))
  ),
  patrols = 1,
  discount = 0.9
)

for (seen in c(1, 0, 0, 1, 0)) {
  advice <- gw_next(planner)
  cat(sprintf(
    "day %d: %s, index %.17f\n",
    planner$rounds + 1,
    names(advice$sites),
    advice$values[advice$sites]
  ))
  planner <- gw_observe(planner, advice$sites, seen)
}

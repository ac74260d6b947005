# Learns a poacher from two simulated seasons, plans two patrols over four sites, and draws a week.
library(gamewarden)

sites <- data.frame(
  target = c("river", "ridge", "marsh", "forest"),
  attacker_reward = c(8, 3, 6, 5),
  attacker_penalty = c(-2, -2, -4, -1)
)
seen <- data.frame(
  round = rep(1:2, each = 4),
  target = factor(sites$target, sites$target),
  coverage = c(0.5, 0.5, 0.5, 0.5, 0.8, 0.2, 0.6, 0.4),
  snares = c(52, 7, 24, 17, 14, 35, 17, 34)
)
poacher <- gw_fit(snares ~ coverage + attacker_reward, seen, targets = sites)

plan <- gw_solve(gw_game(sites, resources = 2), poacher)
cat(sprintf("value %.17f; no plan earns more than %.17f\n", plan$value, plan$bound))

key <- as.raw(c(42, rep(0, 31))) # in earnest, 32 secret bytes from the system
week <- gw_roster(plan, days = 1:7, key = key)
cat(sprintf("day %d: %s\n", 1:7, vapply(week, paste, "", collapse = " ")), sep = "")

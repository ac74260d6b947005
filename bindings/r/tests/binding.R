source("support/checks.R")
options(warn = 0)

set.seed(1)
seen <- data.frame(
  round = rep(1:200, each = 4),
  target = 1:4,
  coverage = runif(800),
  km = runif(800, 1, 9),
  soil = gl(3, 1, 800)
)
seen$attacks <- ave(-3 * seen$coverage - log(seen$km) - log(rexp(800)), seen$round, FUN = function(x) {
  x == max(x)
})
fit <- reloaded(gw_fit(attacks ~ coverage + log(km) + soil, seen))
if (require(survival)) {
  peer <- clogit(attacks ~ coverage + log(km) + soil + strata(round), seen)
  stopifnot(names(coef(fit)) == names(coef(peer)))
  near(coef(fit), coef(peer), 1e-6)
  near(vcov(fit), vcov(peer), 1e-6)
  near(c(logLik(fit), AIC(fit)), c(logLik(peer), AIC(peer)), 1e-8)
  near(predict(fit, seen), ave(exp(predict(peer)), seen$round, FUN = proportions), 1e-6)
}
print(summary(fit, robust = TRUE))
near(gw_validate(attacks ~ coverage, seen, "suqr")$attacks, 100, 0)
curves <- gw_fit(attacks ~ coverage, seen, "polynomial")
stopifnot(gw_utilities(curves, 2, 0) > gw_utilities(curves, 2, 1), curves$utility_error > 0)

sites <- data.frame(
  target = c("a", "b"),
  attacker_reward = c(8, 3),
  attacker_penalty = -2,
  km = 2,
  soil = "1"
)
game <- reloaded(gw_game(sites, 1))
plan <- gw_solve(game, fit, threads = 2)
near(gw_evaluate(game, fit, as.data.frame(plan)[2:1, ]), plan$value, 1e-12)
near(gw_regret_at(game, fit, plan), 0, 1e-9)
near(gw_solve(game, gw_model("rational"))$coverage, c(2, 1) / 3, 1e-12)
near(gw_commit(rbind(c(2, 4), c(1, 3)), diag(2))$response, 2, 0)

refused(
  gw_game(transform(sites, attacker_penalty = c(0, 4)), 1),
  "attacker_penalty[2]: 4 is above the reward, 3"
)
refused(gw_game(transform(sites, attacker_reward = c(NA, 4)), 1), "attacker_reward[1]")
refused(gw_game(sites[0, ], 1), "at least one")
refused(gw_game(sites, NULL), "single number")
refused(gw_evaluate(game, fit, numeric()), "the count is 0")
refused(gw_solve(game, NULL), "a model")
refused(gw_solve(game, fit, thread = 2), "no option 'thread'")
refused(gw_solve(game, fit, progress = function(done) "cancel"), "cancelled")
refused(gw_fit(attacks ~ km, transform(seen, km = replace(km, 7, NA))), "km[7]")
refused(gw_fit(attacks ~ coverage:km, seen), "term of its own")
refused(gw_load_model(as.raw(1:3)), "not saved by gamewarden")
refused(gw_roster(plan, NA, as.raw(1:32)), "whole number")

guard <- gw_extraction(c(bay = -10, bank = -10, reef = -10), 5, 0.5, 8, method = "exact")
later <- reloaded(gw_observe(gw_observe(gw_observe(guard, "bay", "bank"), 2, 3), 3, 2))
near(gw_next(later)$values, c(14.1145276075, 14.5784805926, 13.8899190705), 1e-9)
near(gw_posterior(guard), rep(0.2, 15), 1e-12)
refused(gw_observe(guard, 0, 1), "no site '0'")

odd <- gw_arm(
  passive = rbind(c(1, 0, 0), c(0.85, 0.05, 0.1), c(0.35, 0.5, 0.15)),
  active = rbind(c(1, 0, 0), c(0.05, 0.95, 0), c(0.9, 0, 0.1)),
  observation = diag(3), reward = 0:2, belief = c(0, 0, 1)
)
raised <- character()
advice <- withCallingHandlers(gw_next(gw_restless(list(odd, odd, odd), 1, 0.9)), warning = function(w) {
  raised <<- c(raised, conditionMessage(w))
  invokeRestart("muffleWarning")
})
stopifnot(length(raised) == 1, startsWith(raised, "arms[1]: it is the first of 3 sites"))
stopifnot(identical(substr(advice$warnings, 1, 7), sprintf("arms[%d]", 1:3)))

patrols <- data.frame(site = "a", round = c(1, 3, 4, 5), observation = c(0, 1, NA, 1))
arms <- suppressWarnings(gw_fit_patrols(patrols, states = 1))
near(gw_index(arms, 0.9)$index, 2 / 3, 1e-12)
near(gw_bound(gw_tabulate(gw_restless(arms, 1, 0.9)), 100), 20 / 3, 1e-9)

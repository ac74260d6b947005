# Prints the median seconds to solve 10,000 simulated targets, for the benchmark.
library(gamewarden)

payoffs <- function(step) 1 + 9 * (1:10000 * step) %% 1
game <- gw_game(data.frame(attacker_reward = payoffs(0.6173), attacker_penalty = -payoffs(0.4139)), 2000)
model <- gw_model("suqr", weights = c(coverage = -9.85, attacker_reward = 0.37, attacker_penalty = 0.15))
cat(
  median(replicate(1001, {
    start <- unclass(Sys.time())
    gw_solve(game, model)
    unclass(Sys.time()) - start
  })),
  "\n"
)

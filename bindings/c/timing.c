/* Prints the median seconds to solve 10,000 simulated targets and read the plan, for the benchmark. */
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier): for clock_gettime */
#include <gamewarden.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { TARGETS = 10000, RUNS = 1001 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int rising(const void *a, const void *b) { return *(const double *)a < *(const double *)b ? -1 : 1; }

int main(void) {
  static double payoffs[2][TARGETS];
  static double results[2][TARGETS];
  static double times[RUNS];
  for (int t = 0; t < TARGETS; ++t) {
    payoffs[0][t] = 1 + 9 * fmod((t + 1) * 0.6173, 1);
    payoffs[1][t] = -1 - 9 * fmod((t + 1) * 0.4139, 1);
  }
  const char *const terms[] = {"coverage", "attacker_reward", "attacker_penalty"};
  const double weights[] = {-9.85, 0.37, 0.15};
  gw_game *game = NULL;
  gw_model *model = NULL;
  int failed = gw_game_create(TARGETS, 2000, payoffs[0], payoffs[1], NULL, NULL, &game, NULL) ||
               gw_model_create_suqr(3, terms, weights, &model, NULL);
  for (int run = 0; run < RUNS && !failed; ++run) {
    const double start = now();
    gw_plan *plan = NULL;
    failed = gw_solve(game, model, NULL, &plan, NULL) || gw_plan_coverage(plan, results[0], TARGETS, NULL) ||
             gw_plan_attack_probability(plan, results[1], TARGETS, NULL);
    gw_plan_destroy(plan);
    times[run] = now() - start;
  }
  qsort(times, RUNS, sizeof times[0], rising);
  printf("%g\n", times[RUNS / 2]);
  gw_model_destroy(model);
  gw_game_destroy(game);
  return failed;
}

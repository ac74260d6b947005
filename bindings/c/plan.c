/* Learns a poacher from two simulated seasons, plans two patrols over four sites, and draws a week. */
#include <gamewarden.h>
#include <stdio.h>

enum { SITES = 4, ROWS = 8 };

static const char *const sites[SITES] = {"river", "ridge", "marsh", "forest"};
static const double reward[SITES] = {8, 3, 6, 5};
static const double penalty[SITES] = {-2, -2, -4, -1};

static const int64_t season[ROWS] = {1, 1, 1, 1, 2, 2, 2, 2};
static const size_t site[ROWS] = {0, 1, 2, 3, 0, 1, 2, 3};
static const double patrolled[ROWS] = {0.5, 0.5, 0.5, 0.5, 0.8, 0.2, 0.6, 0.4};
static const double snares[ROWS] = {52, 7, 24, 17, 14, 35, 17, 34};
static const double row_reward[ROWS] = {8, 3, 6, 5, 8, 3, 6, 5};

int main(void) {
  const char *const terms[] = {"coverage", "attacker_reward"};
  const uint8_t key[GW_KEY_BYTES] = {42}; /* in earnest, 32 secret bytes from the system */
  double coverage[SITES];
  gw_history *history = NULL;
  gw_fit *fit = NULL;
  gw_model *poacher = NULL;
  gw_game *game = NULL;
  gw_plan *plan = NULL;
  gw_roster *roster = NULL;
  gw_error error;

  int failed = gw_history_create(ROWS, season, site, patrolled, snares, &history, &error) ||
               gw_history_add_feature(history, "attacker_reward", row_reward, ROWS, &error) ||
               gw_fit_suqr(history, 2, terms, NULL, &fit, &error) || gw_fit_model(fit, &poacher, &error) ||
               gw_game_create(SITES, 2, reward, penalty, NULL, NULL, &game, &error) ||
               gw_solve(game, poacher, NULL, &plan, &error) ||
               gw_plan_coverage(plan, coverage, SITES, &error) ||
               gw_roster_create(SITES, coverage, key, sizeof key, &roster, &error);
  if (!failed)
    printf("value %.17f; no plan earns more than %.17f\n", gw_plan_value(plan), gw_plan_bound(plan));

  for (int day = 1; day <= 7 && !failed; ++day) {
    size_t patrols[SITES];
    size_t count = 0;
    failed = gw_roster_draw(roster, day, patrols, SITES, &count, &error);
    printf("day %d:", day);
    for (size_t i = 0; i < count; ++i) printf(" %s", sites[patrols[i]]);
    printf("\n");
  }
  if (failed) (void)fprintf(stderr, "%s\n", error.message);

  gw_roster_destroy(roster);
  gw_plan_destroy(plan);
  gw_game_destroy(game);
  gw_model_destroy(poacher);
  gw_fit_destroy(fit);
  gw_history_destroy(history);
  return failed ? 1 : 0;
}

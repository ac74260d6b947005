/* Five rounds on a simulated 5 x 5 park with nine rangers, against a poacher who adapts. One defender plays
 * maximin. The others open with coverages that vary, to learn from, and then plan against a model that they
 * refit after each round. */
#include <gamewarden.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  SIDE = 5,
  CELLS = SIDE * SIDE,
  RANGERS = 9,
  ROUNDS = 5,
  ROWS = CELLS * ROUNDS,
  ATTACKS = 200,
  RUNS = 40,
  TERMS = 3
};

typedef gw_status Fitter(const gw_history *, size_t, const char *const *, const gw_options *, gw_fit **,
                         gw_error *);

static const char *const terms[TERMS] = {"coverage", "attacker_reward", "distance"};

/* The park repeats in every round's rows. */
typedef struct {
  int64_t round[ROWS];
  size_t cell[ROWS];
  double animals[ROWS], penalty[ROWS], distance[ROWS], coverage[ROWS], attacks[ROWS], caught[ROWS];
  gw_game *game;
  gw_options *options;
  gw_model *instinct; /* the poacher before he has any experience */
  gw_error error;
} Park;

static void must(gw_status status, const Park *park) {
  if (status == GW_OK) return;
  (void)fprintf(stderr, "%s\n", park->error.message);
  exit(1);
}

static gw_history *history_of(Park *park, size_t rounds) {
  const size_t rows = rounds * CELLS;
  gw_history *history = NULL;
  must(
      gw_history_create(rows, park->round, park->cell, park->coverage, park->attacks, &history, &park->error),
      park);
  must(gw_history_add_feature(history, "attacker_reward", park->animals, rows, &park->error), park);
  must(gw_history_add_feature(history, "distance", park->distance, rows, &park->error), park);
  must(gw_history_set_caught(history, park->caught, rows, &park->error), park);
  return history;
}

/* Returns what the defender expects from an attack in this round. */
static double play_round(Park *park, Fitter *fitter, size_t round, int64_t seed) {
  gw_error *error = &park->error;
  double *coverage = park->coverage + round * CELLS;
  double value = 0;
  gw_history *history = round > 0 ? history_of(park, round) : NULL;
  gw_fit *fit = NULL;
  gw_model *belief = NULL;
  gw_model *adapted = NULL;
  gw_plan *plan = NULL;

  must(gw_options_set_integer(park->options, GW_OPTION_SEED, seed, error), park);
  if (history != NULL && fitter != NULL) {
    must(fitter(history, TERMS, terms, park->options, &fit, error), park);
    must(gw_fit_model(fit, &belief, error), park);
  } else {
    must(gw_model_create_maximin(&belief, error), park);
  }
  must(gw_solve(park->game, belief, NULL, &plan, error), park);
  must(gw_plan_coverage(plan, coverage, CELLS, error), park);
  for (int cell = 0; cell < CELLS && history == NULL && fitter != NULL; ++cell)
    coverage[cell] = cell * 7 % CELLS * 0.03;

  if (history != NULL)
    must(gw_model_create_sharp(park->instinct, history, park->options, &adapted, error), park);
  const gw_model *poacher = adapted != NULL ? adapted : park->instinct;
  must(gw_evaluate(park->game, poacher, coverage, CELLS, NULL, &value, error), park);
  must(gw_simulate(park->game, poacher, coverage, CELLS, ATTACKS, park->options,
                   park->attacks + round * CELLS, park->caught + round * CELLS, error),
       park);
  gw_plan_destroy(plan);
  gw_model_destroy(adapted);
  gw_model_destroy(belief);
  gw_fit_destroy(fit);
  gw_history_destroy(history);
  return value;
}

static void print_defender(Park *park, const char *name, Fitter *fitter) {
  double sum[ROUNDS] = {0};
  double squares[ROUNDS] = {0};
  for (int64_t run = 0; run < RUNS; ++run) {
    for (size_t round = 0; round < ROUNDS; ++round) {
      const double value = play_round(park, fitter, round, run * ROUNDS + (int64_t)round);
      sum[round] += value;
      squares[round] += value * value;
    }
  }
  printf("| %s |", name);
  for (size_t round = 0; round < ROUNDS; ++round) {
    const double runs = RUNS;
    const double mean = sum[round] / runs;
    printf(" %.3f ± %.3f |", mean, sqrt(fabs(squares[round] / runs - mean * mean) / (runs - 1)));
  }
  printf("\n");
}

int main(void) {
  static Park park;
  const double weights[TERMS] = {-5, 0.4, -0.3};
  for (int row = 0; row < ROWS; ++row) {
    const int x = row % SIDE;
    const int y = row % CELLS / SIDE;
    park.round[row] = row / CELLS;
    park.cell[row] = (size_t)row % CELLS;
    park.animals[row] = 9 - 1.5 * (abs(x - 3) + abs(y - 2)); /* they gather at a water hole */
    park.penalty[row] = -1;
    park.distance[row] = sqrt(x * x + y * y); /* from the poacher's corner */
  }
  must(gw_game_create(CELLS, RANGERS, park.animals, park.penalty, NULL, NULL, &park.game, &park.error),
       &park);
  must(gw_game_add_feature(park.game, "distance", park.distance, CELLS, &park.error), &park);
  must(gw_model_create_psu(TERMS, terms, weights, 2.2, 2.4, &park.instinct, &park.error), &park);
  must(gw_options_create(&park.options, &park.error), &park);
  must(gw_options_set_real(park.options, GW_OPTION_DISCOUNT, 0.5, &park.error), &park);
  must(gw_options_set_real(park.options, GW_OPTION_RIDGE, 1, &park.error), &park);

  printf(
      "| defender | round 1 | round 2 | round 3 | round 4 | round 5 |\n| --- | --- | --- | --- | --- | --- "
      "|\n");
  print_defender(&park, "maximin", NULL);
  print_defender(&park, "SUQR", gw_fit_suqr);
  print_defender(&park, "PSU", gw_fit_psu);
  print_defender(&park, "SHARP", gw_fit_sharp);
  gw_options_destroy(park.options);
  gw_model_destroy(park.instinct);
  gw_game_destroy(park.game);
  return 0;
}

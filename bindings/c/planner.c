/* Sends one patrol a day to one of two restless sites, and reports what it saw. */
#include <gamewarden.h>
#include <stdio.h>

/* From the chance of the busy state or level, in each row of the passive, active and observation matrices. */
static gw_status create_arm(const double busy[6], gw_arm **arm, gw_error *error) {
  const double reward[] = {0, 1};
  const double belief[] = {0.5, 0.5};
  double rows[12];
  for (size_t k = 0; k < 6; ++k) rows[2 * k] = 1 - (rows[2 * k + 1] = busy[k]);
  return gw_arm_create(2, 2, rows, rows + 4, rows + 8, reward, belief, arm, error);
}

int main(void) {
  const char *const names[] = {"ridge", "river"};
  const double busy[2][6] = {{0.05, 0.95, 0.01, 0.9, 0.1, 0.8}, {0.6, 0.9, 0.3, 0.6, 0.3, 0.7}};
  const size_t seen[] = {1, 0, 0, 1, 0};
  gw_arm *arms[2] = {NULL, NULL};
  gw_planner *planner = NULL;
  gw_error error;

  int failed = create_arm(busy[0], &arms[0], &error) || create_arm(busy[1], &arms[1], &error) ||
               gw_planner_create_restless(GW_METHOD_WHITTLE, 2, (const gw_arm *const *)arms, 1, 0.9, NULL,
                                          &planner, &error);
  for (int day = 1; day <= 5 && !failed; ++day) {
    size_t site = 0;
    double indices[2];
    failed = gw_planner_next(planner, NULL, &site, 1, &error) ||
             gw_planner_values(planner, indices, 2, &error) ||
             gw_planner_observe(planner, &site, &seen[day - 1], 1, &error);
    if (!failed) printf("day %d: %s, index %.17f\n", day, names[site], indices[site]);
  }
  if (failed) (void)fprintf(stderr, "%s\n", error.message);

  gw_planner_destroy(planner);
  gw_arm_destroy(arms[0]);
  gw_arm_destroy(arms[1]);
  return failed ? 1 : 0;
}

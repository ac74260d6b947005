/* A device's day: load the planner, report the last patrols, choose the next, and save it.
 *
 *     device FILE          in the office: makes a planner for 1,000 simulated sites
 *     device FILE LEVELS   on the device: LEVELS has a digit for each site that it last printed, or is empty
 */
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier): for fsync */
#include <gamewarden.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SITES = 1000, PATROLS = 10 };

static void check(int worked, const char *cause) {
  if (worked) return;
  (void)fprintf(stderr, "device: %s\n", cause);
  exit(1);
}

static gw_planner *create(void) {
  static gw_arm *arms[SITES];
  gw_planner *planner = NULL;
  gw_error error;
  for (size_t site = 0; site < SITES; ++site) {
    const double a = (double)(site % 10) / 40;
    const double b = (double)(site / 10 % 10) / 40;
    const double c = (double)(site - site % 100) / 4000;
    const double passive[] = {0.9 - a, 0.1 + a, 0.1, 0.9};
    const double active[] = {0.95, 0.05, 0.3 + b, 0.7 - b};
    const double observation[] = {0.9, 0.1, 0.2 + c, 0.8 - c};
    const double reward[] = {0, 1};
    const double belief[] = {0.5, 0.5};
    check(!gw_arm_create(2, 2, passive, active, observation, reward, belief, &arms[site], &error),
          error.message);
  }
  check(!gw_planner_create_restless(GW_METHOD_WHITTLE, SITES, (const gw_arm *const *)arms, PATROLS, 0.9, NULL,
                                    &planner, &error) &&
            !gw_planner_tabulate(planner, 5e-3, NULL, &error),
        error.message);
  for (size_t site = 0; site < SITES; ++site) gw_arm_destroy(arms[site]);
  return planner;
}

static gw_planner *load(const char *path) {
  gw_planner *planner = NULL;
  gw_error error;
  FILE *file = fopen(path, "rb");
  check(file != NULL && fseek(file, 0, SEEK_END) == 0, "cannot read the file");
  const size_t size = (size_t)ftell(file);
  void *bytes = malloc(size);
  check(bytes != NULL && fseek(file, 0, SEEK_SET) == 0 && fread(bytes, 1, size, file) == size,
        "cannot read the file");
  (void)fclose(file);
  check(!gw_planner_load(bytes, size, &planner, &error), error.message);
  free(bytes);
  return planner;
}

/* Through a new file, so that a loss of power leaves the old one whole. */
static void save(const gw_planner *planner, const char *path) {
  char draft[4096];
  size_t size = 0;
  gw_error error;
  check(snprintf(draft, sizeof draft, "%s.new", path) < (int)sizeof draft, "the path is too long");
  check(!gw_planner_save(planner, NULL, 0, &size, &error), error.message);
  void *bytes = malloc(size);
  check(bytes != NULL, "out of memory");
  check(!gw_planner_save(planner, bytes, size, &size, &error), error.message);
  FILE *file = fopen(draft, "wb");
  check(file != NULL && fwrite(bytes, 1, size, file) == size && fflush(file) == 0 &&
            fsync(fileno(file)) == 0 && fclose(file) == 0 && rename(draft, path) == 0,
        "cannot write the file");
  free(bytes);
}

int main(int count, char **words) {
  check(count == 2 || count == 3, "usage: device FILE [LEVELS]");
  gw_planner *planner = count == 2 ? create() : load(words[1]);
  size_t sites[PATROLS];
  gw_error error;
  if (count == 3) {
    size_t levels[PATROLS];
    const size_t made = strlen(words[2]);
    check(made == 0 || made == PATROLS, "give a level for each patrol");
    for (size_t k = 0; k < made; ++k) levels[k] = (size_t)(words[2][k] - '0');
    /* Asking again gives the sites that were advised. */
    check(!gw_planner_next(planner, NULL, sites, PATROLS, &error) &&
              !gw_planner_observe(planner, sites, levels, made, &error),
          error.message);
  }
  check(!gw_planner_next(planner, NULL, sites, PATROLS, &error), error.message);
  save(planner, words[1]);
  for (size_t k = 0; k < PATROLS; ++k) printf("%zu%c", sites[k], k + 1 < PATROLS ? ' ' : '\n');
  gw_planner_destroy(planner);
  return 0;
}

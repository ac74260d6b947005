/* gamewarden: where to send too few patrols.
 *
 * A game is the situation and a model is how the attacker behaves. Fitting a history gives a model, solving
 * a game against a model gives a plan, and a roster turns the plan into the patrols of each day. Where teams
 * must walk, a network says where they can go, and solving gives a route plan. A planner decides round by
 * round: it is asked for its next patrols, and told what they saw.
 *
 * Every call follows the same rules.
 *
 * - Inputs are copied. Outputs go into the caller's buffers, and `count` must be their exact length. Nothing
 *   needs to be aligned.
 * - A handle that a call returns belongs to the caller, who destroys it. Destroying null is allowed.
 * - A call that fails leaves its handles as they were, and sets the handle it would have returned to null.
 * - A call without a status gives 0 or NaN for a null handle.
 * - Any number of threads may share a handle through calls that take it as `const`.
 * - The same inputs give the same bits on every platform, at any vector width and number of threads.
 * - The library keeps no state of its own, never prints or exits, and touches no file or clock.
 *
 * SPDX-License-Identifier: MIT
 */
#ifndef GAMEWARDEN_H
#define GAMEWARDEN_H

#include <stddef.h>
#include <stdint.h>

/* On Windows a program may define GW_DLL if it links the DLL, which saves a jump in each call. */
#if defined(_WIN32) && defined(GW_DLL)
#define GW_API __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define GW_API __attribute__((visibility("default")))
#else
#define GW_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gw_options gw_options;
typedef struct gw_game gw_game;
typedef struct gw_model gw_model;
typedef struct gw_plan gw_plan;
typedef struct gw_gain gw_gain;
typedef struct gw_regret gw_regret;
typedef struct gw_history gw_history;
typedef struct gw_fit gw_fit;
typedef struct gw_score gw_score;
typedef struct gw_design gw_design;
typedef struct gw_roster gw_roster;
typedef struct gw_network gw_network;
typedef struct gw_route_plan gw_route_plan;
typedef struct gw_arm gw_arm;
typedef struct gw_policy gw_policy;
typedef struct gw_patrol_fit gw_patrol_fit;
typedef struct gw_planner gw_planner;

/* ---- Version ------------------------------------------------------------------------------------------ */

#define GW_VERSION_MAJOR 0
#define GW_VERSION_MINOR 1
#define GW_VERSION_PATCH 0

/* The version of the library that is linked, as major * 10000 + minor * 100 + patch. */
GW_API int32_t gw_version(void);

/* ---- Errors and warnings ------------------------------------------------------------------------------ */

typedef int32_t gw_status;
enum {
  GW_OK = 0,
  GW_ERROR_NULL_POINTER = 1,
  GW_ERROR_INVALID_VALUE = 2, /* NaN, infinite, out of range, repeated, or at odds with another value */
  GW_ERROR_WRONG_LENGTH = 3,  /* an array or buffer is not as long as it must be */
  GW_ERROR_UNKNOWN_NAME = 4,  /* no such term, target or option */
  GW_ERROR_INFEASIBLE = 5,    /* the resources cannot meet the coverage limits */
  GW_ERROR_NOT_ESTIMABLE = 6, /* the history has no finite fit */
  GW_ERROR_UNSUPPORTED = 7,   /* this model or processor cannot do what was asked */
  GW_ERROR_CORRUPT = 8,       /* saved bytes are damaged, or are not ours */
  GW_ERROR_NEWER_VERSION = 9, /* saved bytes come from a later release */
  GW_ERROR_CANCELLED = 10,    /* by the progress callback */
  GW_ERROR_OUT_OF_MEMORY = 11,
  GW_ERROR_TOO_LARGE = 12,  /* beyond one of the library's size limits */
  GW_ERROR_INTERNAL = 13,   /* a fault in the library */
  GW_ERROR_IMPOSSIBLE = 14, /* the model says that this cannot have been observed */

  /* No call returns these. Results carry them, in the error's form. */
  GW_WARNING_STOPPED_EARLY = 100,     /* the work or the precision ran out */
  GW_WARNING_UNIDENTIFIED = 101,      /* the history says nothing about a parameter */
  GW_WARNING_COVERAGE_ATTRACTS = 102, /* attacks rise with coverage */
  GW_WARNING_ATTACKS_IGNORED = 103,   /* on rows where none could be seen, or with no round to lag to */
  GW_WARNING_AT_BOUNDARY = 104,       /* a fitted parameter lies at the end of its range */
  GW_WARNING_TOO_FEW_ATTACKS = 105,   /* at a target, or for the accuracy that was asked */
  GW_WARNING_POOR_FIT = 106,          /* the counts vary more than the model allows */
  GW_WARNING_INFEASIBLE_PLAN = 107,   /* a given plan breaks the resources or limits */
  GW_WARNING_NOT_INDEXABLE = 108,     /* a site is ranked by an index that it does not have */
  GW_WARNING_CHAINS_DISAGREE = 109,   /* a sampled posterior cannot be trusted */
  GW_WARNING_UNKNOWN_TARGET = 110,    /* a name was probably meant for a target, and matches none */
  GW_WARNING_OUT_OF_REACH = 111,      /* a team can reach no target, or no team one that decides the value */
  GW_WARNING_BEYOND_HISTORY = 112,    /* a plan has coverage that the model's history never had */
  GW_WARNING_NO_DETERRENCE = 113,     /* coverage has no effect in the model, or none that is sure */
  GW_WARNING_UNSEEN_TARGET = 114,     /* the model has no lasting effect for a target */
  GW_WARNING_OTHER_SCALE = 115,       /* the effort scale is not the one that the model was fitted with */
  GW_WARNING_FOUND_BY_PATROLS = 116   /* attacks were recorded only where there was effort */
};

/* The caller owns this, and may pass null instead. A call that works clears it. */
typedef struct gw_error {
  int64_t index; /* the element at fault, or -1 */
  gw_status code;
  char argument[60]; /* the argument or term at fault, or empty */
  char message[256]; /* "place: cause", as in "attacker_penalty[17]: 4 is above the reward, 3" */
} gw_error;

/* How a solve or a fit ended, given that the call worked. */
typedef int32_t gw_outcome;
enum {
  GW_OUTCOME_OPTIMAL = 1,   /* the bound is within the tolerance of the value */
  GW_OUTCOME_CONVERGED = 2, /* a fit is at its maximum, or a search has settled */
  GW_OUTCOME_LIMIT = 3      /* the best found when the work or the precision ran out; bounds still hold */
};

/* ---- Options ------------------------------------------------------------------------------------------ */

/* A call ignores the options that mean nothing to it. Null options are the defaults. */
typedef int32_t gw_option;
enum {
  /* Integer, 1 to 1024; 1 by default, which starts no thread. */
  GW_OPTION_THREADS = 1,
  /* Integer, a GW_KERNEL constant. Every kernel gives the same bits. */
  GW_OPTION_KERNEL = 2,
  /* Integer, from 1: the steps of work after which a call settles for what it has. A step is
   * - for gw_solve against a logit attacker, a pass over the targets;
   * - for a fit, or each fit behind a score, a pass over the history's rows;
   * - for regret against SUQR, a local search;
   * - for gw_solve_routes, a round of looking for better routes;
   * - for an arm's index or its check, a thousand products at one site;
   * - for a fit to patrol logs, a pass over the log from one start;
   * - for an arm's policy, a vector that is pruned;
   * - for an exact planner, a step of its enumeration.
   * Calls that have no partial result ignore it, and a tree search is limited by its simulations. */
  GW_OPTION_WORK_LIMIT = 3,
  /* Real, 1e-12 to 1: the gap between bound and value that counts as optimal, as a share of the range of
   * the defender's payoffs. By default 1e-10 where the problem is concave, and 1e-5 elsewhere. */
  GW_OPTION_TOLERANCE = 4,
  /* Real, from 0, the default. A fit loses ridge / 2 times the square of each weight, measured per
   * standard deviation of its term. 1 is mild. */
  GW_OPTION_RIDGE = 5,
  /* Integer, any; 0 by default. It fixes whatever a call draws at random, rosters aside. */
  GW_OPTION_SEED = 6,
  /* Integer, 2 to 100; 10 is usual. If set, fits choose delta and gamma by cross-validation and not by
   * likelihood. */
  GW_OPTION_FOLDS = 7,
  /* Integer, 1 to 1000; 5 by default. How many attacked profiles SHARP judges another one by. */
  GW_OPTION_NEIGHBOURS = 8,
  /* Real, 0 to 1; 0.25 by default. How far SHARP's attacker is swayed by his successes and failures. */
  GW_OPTION_DISCOUNT = 9,
  /* Integer, from 1, in place of the discount. After round r of this many, N, that is min(1, 1 / (N - r)). */
  GW_OPTION_PLANNED_ROUNDS = 10,
  /* Real, above 0 and up to 1 / targets; half of that by default. A design without a guess of the attacker
   * takes every target to draw at least this share of the attacks. */
  GW_OPTION_LEAST_PROBABILITY = 11,
  /* Integer, from 4096: the bytes that a call may allocate, on each thread and beyond a fixed 256 KB. A call
   * that would need more fails first with GW_ERROR_TOO_LARGE, and one that refines its answer stops, as at
   * the work limit. A planner's search tree counts apart, and stops growing at the limit that it was made
   * with: 64 million by default. */
  GW_OPTION_MEMORY_LIMIT = 12,
  /* Integer, 1 to a billion: for each choice of a tree search. By default 2,000 for POMCP and 10,000 for
   * GMOP. */
  GW_OPTION_SIMULATIONS = 13,
  /* Integer, 1 to a million: the rounds that an exact or POMCP planner of restless sites looks at, the coming
   * one included. By default as many as are quick. */
  GW_OPTION_HORIZON = 14,
  /* Integer, 0 or 1. With 1, a fit to patrol logs gives all sites the same arm. */
  GW_OPTION_POOLED = 15,
  /* Real, from 0, the default: added to every count in a fit to patrol logs. 0.5 keeps a short log from
   * calling anything impossible. */
  GW_OPTION_PSEUDO_COUNT = 16,
  /* Integer, 1 to 10,000: the starts of a fit to patrol logs. By default 12 for each state, up to 60. */
  GW_OPTION_STARTS = 17,
  /* Integer, 1 to a billion. If set, a posterior over levels is sampled so often, even where it could be
   * enumerated. Else a large one takes a quarter as many samples as there are simulations, from 512 to
   * 50,000. */
  GW_OPTION_SAMPLES = 18,
  /* Real, above 0: the effort that finds 63% of the attacks on a target. An effort e finds an attack with the
   * chance 1 - exp(-e / scale). By default it is the scale that the model was fitted with, if any. */
  GW_OPTION_EFFORT_SCALE = 19,
  /* Real, 0.001 to 1, the default. No route of a route plan is more likely than this, staying in included. */
  GW_OPTION_MOST_PROBABILITY = 20,
  /* Integer, 0 or 1. With 1, a history records only the attacks that patrols found. The chance of recording
   * an attack is then multiplied by its round's coverage, and the lag is 1 by default. */
  GW_OPTION_FOUND_BY_PATROLS = 21,
  /* Integer, 0 to a million. The attacker reacts to the coverage of so many of the history's rounds before.
   * The first rounds then give only their coverage. */
  GW_OPTION_LAG = 22,
  /* Integer, 0 or 1. With 1, a fit of SUQR, PSU or SHARP to a history of effort estimates the effort scale,
   * whatever GW_OPTION_EFFORT_SCALE says. */
  GW_OPTION_FIT_EFFORT_SCALE = 23,
  /* Integer, a GW_EFFECTS constant. A fit of SUQR, PSU or SHARP adds a lasting effect to each target's
   * utility, and then needs no other term. */
  GW_OPTION_EFFECTS = 24,
  /* Integer, 0 or 1, the default. With 0, a fit saves the pass that clusters its errors by target. */
  GW_OPTION_CLUSTERED = 25
};

enum {
  GW_EFFECTS_NONE = 0,      /* the default */
  GW_EFFECTS_HOT_SPOTS = 1, /* shrunk towards 0 and smoothed among neighbours, as much as the data suggest */
  GW_EFFECTS_FREE = 2       /* whatever fits best, so that the weights rest on changes within targets alone */
};

enum {
  GW_KERNEL_WIDEST = 0,   /* the default: the widest that the processor has */
  GW_KERNEL_BASELINE = 1, /* SSE2 on x86-64, and the only kernel elsewhere */
  GW_KERNEL_AVX2 = 2,
  GW_KERNEL_AVX512 = 3
};

/* Long calls report to this on the calling thread. `done` rises from 0 towards 1 and is an estimate. The
 * callback must return, with one of the answers below; any other answer cancels. Whatever it changes in the
 * floating-point environment is undone. */
typedef int32_t (*gw_progress_callback)(void *context, double done);
enum {
  GW_PROGRESS_CONTINUE = 0,
  GW_PROGRESS_CANCEL = 1, /* fail with GW_ERROR_CANCELLED */
  GW_PROGRESS_FINISH = 2  /* return the best result so far, as if the work limit were reached */
};

GW_API gw_status gw_options_create(gw_options **options, gw_error *error);
GW_API void gw_options_destroy(gw_options *options);

/* A value out of range is refused, and so is a kernel that the processor lacks. */
GW_API gw_status gw_options_set_integer(gw_options *options, gw_option option, int64_t value,
                                        gw_error *error);
GW_API gw_status gw_options_set_real(gw_options *options, gw_option option, double value, gw_error *error);

/* A fit of SUQR, PSU or SHARP holds this term's weight at the given value; 1 makes the term an offset. NaN
 * frees it again. If the weight of "coverage" is held, the history needs neither coverage nor effort. */
GW_API gw_status gw_options_fix_weight(gw_options *options, const char *term, double weight, gw_error *error);

/* `context` is passed to the callback as it is. A null callback removes it. */
GW_API gw_status gw_options_set_progress(gw_options *options, gw_progress_callback callback, void *context,
                                         gw_error *error);

/* ---- Games -------------------------------------------------------------------------------------------- */

/* An attack on an uncovered target gives the attacker his reward and the defender her penalty; on a covered
 * one, the other way round. No reward may be below its penalty. Null defender payoffs make the game
 * zero-sum. `resources` is the most that the coverage may sum to: any number from 0. */
GW_API gw_status gw_game_create(size_t targets, double resources, const double *attacker_reward,
                                const double *attacker_penalty, const double *defender_reward,
                                const double *defender_penalty, gw_game **game, gw_error *error);
GW_API void gw_game_destroy(gw_game *game);

GW_API size_t gw_game_targets(const gw_game *game);

/* Fails if the lower coverage limits would sum to more. */
GW_API gw_status gw_game_set_resources(gw_game *game, double resources, gw_error *error);

/* Names must be distinct and not empty. */
GW_API gw_status gw_game_set_names(gw_game *game, const char *const *names, size_t count, gw_error *error);

/* Null stands for the default: 0 below, 1 above. Fails if the lower limits sum to more than the
 * resources. */
GW_API gw_status gw_game_set_coverage_limits(gw_game *game, const double *coverage_min,
                                             const double *coverage_max, size_t count, gw_error *error);

/* Adds a number per target that models can use as a term. The name must be new. */
GW_API gw_status gw_game_add_feature(gw_game *game, const char *name, const double *values, size_t count,
                                     gw_error *error);

/* Gives the defender's utility at some targets as points of (coverage, utility), with straight lines between
 * them, in place of the line between her payoffs. The points come in any order, and a target that has any
 * must have them at 0 and 1. Only logit attackers can be met in such a game. */
GW_API gw_status gw_game_set_defender_table(gw_game *game, size_t points, const size_t *target,
                                            const double *coverage, const double *utility, gw_error *error);

/* Says that the attacker's payoffs are known only within intervals, which regret reads in place of the game's
 * own. The game must be zero-sum, and no penalty's interval may reach above its reward's lower end. */
GW_API gw_status gw_game_set_intervals(gw_game *game, const double *attacker_reward_min,
                                       const double *attacker_reward_max, const double *attacker_penalty_min,
                                       const double *attacker_penalty_max, size_t count, gw_error *error);

/* ---- Models ------------------------------------------------------------------------------------------- */

typedef int32_t gw_attacker;
enum {
  GW_ATTACKER_RATIONAL = 1,
  GW_ATTACKER_MAXIMIN = 2,
  GW_ATTACKER_QR = 3,
  GW_ATTACKER_SUQR = 4,
  GW_ATTACKER_PSU = 5,
  GW_ATTACKER_SHARP = 6,
  GW_ATTACKER_POLYNOMIAL = 7,
  GW_ATTACKER_TABLE = 8,
  GW_ATTACKER_MATCH = 9
};

/* Attacks his best target, and breaks ties for the defender: the strong Stackelberg equilibrium. */
GW_API gw_status gw_model_create_rational(gw_model **model, gw_error *error);

/* Attacks the target that is worst for the defender, so that a plan's value is its guarantee. */
GW_API gw_status gw_model_create_maximin(gw_model **model, gw_error *error);

/* MATCH: if he strays from his best target, the defender's loss is at most `beta` times his own loss. A
 * plan's value is that guarantee. 0 is maximin, 1 is usual, and a large one nears the equilibrium. */
GW_API gw_status gw_model_create_match(double beta, gw_model **model, gw_error *error);

/* Quantal response: attacks in proportion to exp(lambda * expected utility). `lambda` is per unit of payoff
 * and at least 0, which is uniform; about 1 is usual for payoffs of 1 to 10. */
GW_API gw_status gw_model_create_qr(double lambda, gw_model **model, gw_error *error);

/* Subjective-utility quantal response: attacks in proportion to exp(sum of weight * term). A term is
 * "coverage", one of the four payoffs by its name above, or a feature added to the game. */
GW_API gw_status gw_model_create_suqr(size_t terms, const char *const *names, const double *weights,
                                      gw_model **model, gw_error *error);

/* As SUQR, but he sees a coverage x as delta x^gamma / (delta x^gamma + (1 - x)^gamma). Both must be above 0;
 * 2.2 and 2.4 are usual. "coverage" must be among the terms. */
GW_API gw_status gw_model_create_psu(size_t terms, const char *const *names, const double *weights,
                                     double delta, double gamma, gw_model **model, gw_error *error);

/* SHARP: a PSU attacker who has lived through a history, and is drawn to targets like those where he was not
 * caught. The history needs its catches and the model's terms. */
GW_API gw_status gw_model_create_sharp(const gw_model *psu, const gw_history *history,
                                       const gw_options *options, gw_model **model, gw_error *error);

/* Attacks in proportion to exp(utility), which is given for every target as in gw_game_set_defender_table. */
GW_API gw_status gw_model_create_table(size_t points, const size_t *target, const double *coverage,
                                       const double *utility, gw_model **model, gw_error *error);
GW_API void gw_model_destroy(gw_model *model);

GW_API gw_attacker gw_model_attacker(const gw_model *model);

/* The weighted terms: none for some models, and "lambda" alone for quantal response. */
GW_API size_t gw_model_terms(const gw_model *model);
GW_API gw_status gw_model_weights(const gw_model *model, double *weights, size_t count, gw_error *error);

/* NaN for a model that has none. */
GW_API double gw_model_beta(const gw_model *model);
GW_API double gw_model_delta(const gw_model *model);
GW_API double gw_model_gamma(const gw_model *model);
GW_API double gw_model_discount(const gw_model *model);

/* For SHARP: from -1 where he was always caught, to 1 where never. A profile has a value for each term. */
GW_API gw_status gw_model_attractiveness(const gw_model *model, const double *profile, size_t count,
                                         double *attractiveness, gw_error *error);

/* Tables and polynomials have a utility for each target; other models have no targets. With names, they need
 * a game of the same names, in any order. Without, position counts. */
GW_API size_t gw_model_targets(const gw_model *model);
GW_API gw_status gw_model_set_names(gw_model *model, const char *const *names, size_t count, gw_error *error);

/* One target's utility at each of `count` coverages. */
GW_API gw_status gw_model_utilities(const gw_model *model, size_t target, const double *coverage,
                                    size_t count, double *utilities, gw_error *error);

/* A model that was fitted with GW_OPTION_EFFECTS has a lasting effect for each target of its history, and NaN
 * where that says nothing. If the history had names, a game is matched to them, and a target that the model
 * has not seen gets no effect. Without names, position counts. Other models have 0 such targets. */
GW_API size_t gw_model_effect_targets(const gw_model *model);
GW_API gw_status gw_model_effects(const gw_model *model, double *effects, size_t count, gw_error *error);

/* What a fitted model remembers of its history: the effort scale, and the least and the most coverage that
 * any target had. Each is NaN if it is not known. */
GW_API double gw_model_effort_scale(const gw_model *model);
GW_API double gw_model_least_coverage(const gw_model *model);
GW_API double gw_model_most_coverage(const gw_model *model);

/* These four write `*size` bytes, a name's final zero included. With a null buffer they only set `*size`;
 * with one that is too small they set it and fail. */
GW_API gw_status gw_model_term_name(const gw_model *model, size_t term, char *buffer, size_t capacity,
                                    size_t *size, gw_error *error);
GW_API gw_status gw_model_target_name(const gw_model *model, size_t target, char *buffer, size_t capacity,
                                      size_t *size, gw_error *error);
GW_API gw_status gw_model_effect_name(const gw_model *model, size_t target, char *buffer, size_t capacity,
                                      size_t *size, gw_error *error);
GW_API gw_status gw_model_save(const gw_model *model, void *buffer, size_t capacity, size_t *size,
                               gw_error *error);

/* Reads what this or an earlier release saved, on any platform. */
GW_API gw_status gw_model_load(const void *buffer, size_t size, gw_model **model, gw_error *error);

/* ---- Plans -------------------------------------------------------------------------------------------- */

/* The best coverage against any model. Fails if the model has a term that the game lacks. With a fitted
 * model, the plan also carries the warnings of gw_gain_evaluate. */
GW_API gw_status gw_solve(const gw_game *game, const gw_model *model, const gw_options *options,
                          gw_plan **plan, gw_error *error);

/* What a given coverage earns, and where the attacks then go. Any coverage within [0, 1] will do, even one
 * that breaks the game's resources or limits. */
GW_API gw_status gw_evaluate(const gw_game *game, const gw_model *model, const double *coverage, size_t count,
                             const gw_options *options, double *value, gw_error *error);
GW_API gw_status gw_predict(const gw_game *game, const gw_model *model, const double *coverage, size_t count,
                            const gw_options *options, double *attack_probability, gw_error *error);

/* Draws a `total` of independent attacks from the seed, and catches each with its target's coverage. `caught`
 * may be null. */
GW_API gw_status gw_simulate(const gw_game *game, const gw_model *model, const double *coverage, size_t count,
                             int64_t total, const gw_options *options, double *attacks, double *caught,
                             gw_error *error);

GW_API void gw_plan_destroy(gw_plan *plan);

GW_API size_t gw_plan_targets(const gw_plan *plan);
GW_API gw_status gw_plan_coverage(const gw_plan *plan, double *coverage, size_t count, gw_error *error);
GW_API gw_status gw_plan_attack_probability(const gw_plan *plan, double *attack_probability, size_t count,
                                            gw_error *error);
GW_API double gw_plan_value(const gw_plan *plan); /* what this coverage earns against the model */
GW_API double gw_plan_bound(const gw_plan *plan); /* no coverage earns more */
GW_API gw_outcome gw_plan_outcome(const gw_plan *plan);
GW_API size_t gw_plan_warnings(const gw_plan *plan);
GW_API gw_status gw_plan_warning(const gw_plan *plan, size_t index, gw_error *warning, gw_error *error);

/* ---- Gains -------------------------------------------------------------------------------------------- */

/* How much more one coverage earns than a `baseline`, and how far to trust that. A null baseline is no
 * coverage at all. The warnings say if coverage attracts the attacker or has no effect on him, if `coverage`
 * goes beyond what the model's history had, if the model has not seen some targets, and if the options have
 * another effort scale than the model. */
GW_API gw_status gw_gain_evaluate(const gw_game *game, const gw_model *model, const double *coverage,
                                  const double *baseline, size_t count, const gw_options *options,
                                  gw_gain **gain, gw_error *error);
GW_API void gw_gain_destroy(gw_gain *gain);

/* The error and the interval come from the uncertainty of the fit, with both coverages held as they are. They
 * are NaN for a model that does not remember one. The interval's last bits may differ between platforms. */
GW_API double gw_gain_value(const gw_gain *gain);
GW_API double gw_gain_standard_error(const gw_gain *gain);
GW_API gw_status gw_gain_interval(const gw_gain *gain, double confidence, double *lower, double *upper,
                                  gw_error *error);
GW_API size_t gw_gain_warnings(const gw_gain *gain);
GW_API gw_status gw_gain_warning(const gw_gain *gain, size_t index, gw_error *warning, gw_error *error);

/* ---- Regret ------------------------------------------------------------------------------------------- */

/* Regret is the best coverage's value minus this coverage's value. This gives it at the game's own payoffs,
 * against any model. */
GW_API gw_status gw_regret_evaluate(const gw_game *game, const gw_model *model, const double *coverage,
                                    size_t count, const gw_options *options, double *regret, gw_error *error);

/* The calls below range over the game's intervals. They are exact against a rational attacker, unless the
 * outcome says that the precision ran out. Against SUQR the outcome is usually GW_OUTCOME_CONVERGED: the
 * search has settled, but the upper bound stands somewhat higher.
 *
 * The plan whose worst regret is least, and the worst regret of a given plan. */
GW_API gw_status gw_regret_minimise(const gw_game *game, const gw_model *model, const gw_options *options,
                                    gw_regret **regret, gw_error *error);
GW_API gw_status gw_regret_assess(const gw_game *game, const gw_model *model, const double *coverage,
                                  size_t count, const gw_options *options, gw_regret **regret,
                                  gw_error *error);

/* For SUQR: the plan whose worst regret is least over some samples of the payoffs, which must lie within the
 * intervals. They come sample by sample, so `count` is samples * targets. */
GW_API gw_status gw_regret_relax(const gw_game *game, const gw_model *model, size_t samples,
                                 const double *attacker_reward, const double *attacker_penalty, size_t count,
                                 const gw_options *options, gw_regret **regret, gw_error *error);

/* For each target, how far the least worst regret falls if a survey shrinks its intervals to their middles.
 * This solves the game once for each target. */
GW_API gw_status gw_regret_survey(const gw_game *game, const gw_model *model, const gw_options *options,
                                  double *gains, size_t count, gw_error *error);
GW_API void gw_regret_destroy(gw_regret *regret);

GW_API size_t gw_regret_targets(const gw_regret *regret);
GW_API gw_status gw_regret_coverage(const gw_regret *regret, double *coverage, size_t count, gw_error *error);
GW_API double gw_regret_value(const gw_regret *regret);       /* the worst found, at the worst case below */
GW_API double gw_regret_lower_bound(const gw_regret *regret); /* every plan has this regret at some payoffs */
GW_API double gw_regret_upper_bound(const gw_regret *regret); /* this plan has no more at any payoffs */
GW_API gw_status gw_regret_worst_case(const gw_regret *regret, double *attacker_reward,
                                      double *attacker_penalty, size_t count, gw_error *error);
GW_API gw_outcome gw_regret_outcome(const gw_regret *regret);
GW_API size_t gw_regret_warnings(const gw_regret *regret);
GW_API gw_status gw_regret_warning(const gw_regret *regret, size_t index, gw_error *warning, gw_error *error);

/* ---- Commitment --------------------------------------------------------------------------------------- */

/* The best mixed strategy for a leader to commit to, when the follower sees it and breaks ties in her favour.
 * Each player's payoffs have a row for each of the leader's actions; `strategy` has a number for each. The
 * value is proved to 1e-9 of its size. Where that takes exact arithmetic, a large game fails with
 * GW_ERROR_TOO_LARGE. */
GW_API gw_status gw_commit(size_t leader_actions, size_t follower_actions, const double *leader,
                           const double *follower, const gw_options *options, double *strategy,
                           size_t *response, double *value, gw_error *error);

/* ---- Histories ---------------------------------------------------------------------------------------- */

/* One row for each target that the attacker could choose in each round, in any order. Rounds may list
 * different targets, but none twice. Attacks may be fractional. Coverage may be null if no term needs it. */
GW_API gw_status gw_history_create(size_t rows, const int64_t *round, const size_t *target,
                                   const double *coverage, const double *attacks, gw_history **history,
                                   gw_error *error);
GW_API void gw_history_destroy(gw_history *history);

GW_API size_t gw_history_rows(const gw_history *history);

/* Adds a number per row that fits can use as a term: a payoff by its name, or any other feature. Without
 * the defender's payoffs, the history is zero-sum. */
GW_API gw_status gw_history_add_feature(gw_history *history, const char *name, const double *values,
                                        size_t count, gw_error *error);

/* The patrols' effort on each row, for a history that was created without coverage. A fit turns it into
 * coverage by GW_OPTION_EFFORT_SCALE, or estimates that scale. */
GW_API gw_status gw_history_set_effort(gw_history *history, const double *effort, size_t count,
                                       gw_error *error);

/* The probability that an attack on each row was noticed; 1 by default. A row with 0 drops out. */
GW_API gw_status gw_history_set_detection(gw_history *history, const double *detection, size_t count,
                                          gw_error *error);

/* How many of each row's attacks failed. SHARP needs this. */
GW_API gw_status gw_history_set_caught(gw_history *history, const double *caught, size_t count,
                                       gw_error *error);

/* A name for each target number, from 0. A fit of each target's own utility, or lasting effect, keeps them.
 */
GW_API gw_status gw_history_set_names(gw_history *history, const char *const *names, size_t count,
                                      gw_error *error);

/* Where each target number lies, on a plane and in any one unit. Hot spots are smoothed among the neighbours
 * that these imply. A target with NaN has no neighbours. */
GW_API gw_status gw_history_set_coordinates(gw_history *history, const double *x, const double *y,
                                            size_t count, gw_error *error);

/* Shares each round's recorded attacks among its rows as a model of QR, SUQR, PSU or SHARP expects. Give the
 * options of the fit. A row that a fit would leave out gets NaN. */
GW_API gw_status gw_history_expected_attacks(const gw_history *history, const gw_model *model,
                                             const gw_options *options, double *attacks, size_t count,
                                             gw_error *error);

/* ---- Fits --------------------------------------------------------------------------------------------- */

/* Maximum likelihood. A term that the history cannot identify gets weight 0 and a warning. Under
 * separation these fail with GW_ERROR_NOT_ESTIMABLE and name the terms, unless a ridge is set. Quantal
 * response needs the coverage and both of the attacker's payoffs. */
GW_API gw_status gw_fit_qr(const gw_history *history, const gw_options *options, gw_fit **fit,
                           gw_error *error);
GW_API gw_status gw_fit_suqr(const gw_history *history, size_t terms, const char *const *names,
                             const gw_options *options, gw_fit **fit, gw_error *error);

/* These also fit delta and gamma, between 0.01 and 4. SHARP takes the weights, likelihood and errors of PSU.
 */
GW_API gw_status gw_fit_psu(const gw_history *history, size_t terms, const char *const *names,
                            const gw_options *options, gw_fit **fit, gw_error *error);
GW_API gw_status gw_fit_sharp(const gw_history *history, size_t terms, const char *const *names,
                              const gw_options *options, gw_fit **fit, gw_error *error);

/* A utility of its own for each target, from coverage alone: a polynomial, which is a line at degree 1.
 * Targets are numbered from 0 without gaps. If the coverages played do not determine one, these fail with
 * GW_ERROR_NOT_ESTIMABLE and name it. Utilities whose slope is at most `lipschitz` take the degree
 * ceil(12 * lipschitz / utility_error). Such fits have no terms. */
GW_API gw_status gw_fit_polynomial(const gw_history *history, size_t degree, const gw_options *options,
                                   gw_fit **fit, gw_error *error);
GW_API gw_status gw_fit_lipschitz(const gw_history *history, double lipschitz, double utility_error,
                                  const gw_options *options, gw_fit **fit, gw_error *error);
GW_API void gw_fit_destroy(gw_fit *fit);

/* A copy of the fitted model, which outlives the fit. */
GW_API gw_status gw_fit_model(const gw_fit *fit, gw_model **model, gw_error *error);

GW_API double gw_fit_log_likelihood(const gw_fit *fit); /* without the ridge */
GW_API double gw_fit_aic(const gw_fit *fit);
GW_API gw_outcome gw_fit_outcome(const gw_fit *fit);
GW_API size_t gw_fit_warnings(const gw_fit *fit);
GW_API gw_status gw_fit_warning(const gw_fit *fit, size_t index, gw_error *warning, gw_error *error);

/* Which estimate of the weights' variance to use. */
typedef int32_t gw_variance;
enum {
  GW_VARIANCE_MODEL = 1,    /* right if the attacks are independent and the terms explain everything */
  GW_VARIANCE_ROBUST = 2,   /* also right if counts vary more than that, as real ones do */
  GW_VARIANCE_CLUSTERED = 3 /* also right if targets differ in lasting ways; needs targets that recur */
};

/* The one to show: clustered if it is known, or else robust if the history has enough rows for it. */
GW_API gw_variance gw_fit_variance(const gw_fit *fit);
/* The targets that the clustered errors rest on, or 0 if they are unknown. */
GW_API size_t gw_fit_clusters(const gw_fit *fit);

/* These give a number for each of the model's terms, and NaN where it is unknown or the weight was held;
 * the covariance has terms * terms numbers. P-values (two-sided, against 0) and intervals come from the
 * normal distribution, or for clustered errors from Student's t with one degree of freedom fewer than the
 * clusters. Their last bits may differ between platforms. `confidence` is usually 0.95. */
GW_API size_t gw_fit_terms(const gw_fit *fit);
GW_API gw_status gw_fit_weights(const gw_fit *fit, double *weights, size_t count, gw_error *error);
GW_API gw_status gw_fit_standard_errors(const gw_fit *fit, gw_variance variance, double *standard_errors,
                                        size_t count, gw_error *error);
GW_API gw_status gw_fit_covariance(const gw_fit *fit, gw_variance variance, double *covariance, size_t count,
                                   gw_error *error);
GW_API gw_status gw_fit_p_values(const gw_fit *fit, gw_variance variance, double *p_values, size_t count,
                                 gw_error *error);
GW_API gw_status gw_fit_intervals(const gw_fit *fit, gw_variance variance, double confidence, double *lower,
                                  double *upper, size_t count, gw_error *error);

/* For a fit that estimated the effort scale, which its model holds. The interval comes from the profile
 * likelihood. Its upper end is infinite if attacks might be found in plain proportion to effort. */
GW_API gw_status gw_fit_effort_scale_interval(const gw_fit *fit, double confidence, double *lower,
                                              double *upper, gw_error *error);

/* For hot spots, and otherwise NaN. The fit loses half the shrinkage times the square of each effect, and
 * half the smoothing times the square of each difference between neighbours. */
GW_API double gw_fit_shrinkage(const gw_fit *fit);
GW_API double gw_fit_smoothing(const gw_fit *fit);

/* For a fit of each target's own utility. With this confidence, all are within `utility_error` of the truth
 * at every coverage, but for one constant; that is infinite if a target has too few attacks. The best plan
 * against them then loses at most `value_loss_bound` times the defender's largest absolute payoff; that is
 * NaN for an error above 0.25. */
GW_API gw_status gw_fit_utility_error(const gw_fit *fit, double confidence, double *utility_error,
                                      double *value_loss_bound, gw_error *error);

/* Scores QR, SUQR, PSU or SHARP on the later half of the rounds, each predicted by a fit to earlier ones.
 * Gives their log-likelihood, where higher is better, and their number of attacks. QR ignores the terms. */
GW_API gw_status gw_validate(const gw_history *history, gw_attacker attacker, size_t terms,
                             const char *const *names, const gw_options *options, double *log_likelihood,
                             double *attacks, gw_error *error);

/* ---- Scores ------------------------------------------------------------------------------------------- */

/* Ways to predict attacks that need no model. Both allow for detection as a fit does. */
typedef int32_t gw_baseline;
enum {
  GW_BASELINE_UNIFORM = 1,     /* every target is as likely as any other */
  GW_BASELINE_PAST_ATTACKS = 2 /* in proportion to a target's earlier attacks, plus one half */
};

/* Holds rounds out as gw_validate does, and keeps what is needed to compare two ways of predicting them. */
GW_API gw_status gw_score_create(const gw_history *history, gw_attacker attacker, size_t terms,
                                 const char *const *names, const gw_options *options, gw_score **score,
                                 gw_error *error);
GW_API gw_status gw_score_create_baseline(const gw_history *history, gw_baseline baseline,
                                          const gw_options *options, gw_score **score, gw_error *error);
GW_API void gw_score_destroy(gw_score *score);

GW_API double gw_score_log_likelihood(const gw_score *score); /* higher is better */
GW_API double gw_score_attacks(const gw_score *score);        /* that were held out */
/* The share of those attacks that fell on the tenth of their round's targets that was ranked highest. */
GW_API double gw_score_top_tenth(const gw_score *score);
GW_API size_t gw_score_warnings(const gw_score *score);
GW_API gw_status gw_score_warning(const gw_score *score, size_t index, gw_error *warning, gw_error *error);

/* How much higher one log-likelihood is than the other, for each attack. Both must score the same attacks.
 * The standard error takes the attacks as independent. */
GW_API gw_status gw_score_gain(const gw_score *score, const gw_score *other, double *gain,
                               double *standard_error, gw_error *error);

/* ---- Designs ------------------------------------------------------------------------------------------ */

/* The 2 * degree + 1 coverages to play, within the game's resources and limits, so that the fit of the same
 * name comes within `utility_error` with this confidence. `guess` is a logit attacker to size the samples by,
 * or null for GW_OPTION_LEAST_PROBABILITY. */
GW_API gw_status gw_design_polynomial(const gw_game *game, const gw_model *guess, size_t degree,
                                      double utility_error, double confidence, const gw_options *options,
                                      gw_design **design, gw_error *error);
GW_API gw_status gw_design_lipschitz(const gw_game *game, const gw_model *guess, double lipschitz,
                                     double utility_error, double confidence, const gw_options *options,
                                     gw_design **design, gw_error *error);
GW_API void gw_design_destroy(gw_design *design);

GW_API size_t gw_design_targets(const gw_design *design);
GW_API size_t gw_design_strategies(const gw_design *design);
GW_API gw_status gw_design_coverage(const gw_design *design, size_t strategy, double *coverage, size_t count,
                                    gw_error *error);
GW_API double gw_design_attacks_needed(const gw_design *design); /* under each strategy */
GW_API size_t gw_design_warnings(const gw_design *design);
GW_API gw_status gw_design_warning(const gw_design *design, size_t index, gw_error *warning, gw_error *error);

/* ---- Rosters ------------------------------------------------------------------------------------------ */

enum { GW_KEY_BYTES = 32 };

/* Patrols each target with the probability given as its coverage. Without the key, past days say nothing
 * about the next, so take its GW_KEY_BYTES bytes from the system's random source and keep them secret. */
GW_API gw_status gw_roster_create(size_t targets, const double *coverage, const uint8_t *key, size_t key_size,
                                  gw_roster **roster, gw_error *error);
GW_API void gw_roster_destroy(gw_roster *roster);

/* The most patrols on any day: the coverage's sum, rounded up. No day has more than one fewer. */
GW_API size_t gw_roster_most_patrols(const gw_roster *roster);

/* Writes the `*count` targets of any one day, in rising order. `capacity` must be at least the most
 * patrols. */
GW_API gw_status gw_roster_draw(const gw_roster *roster, int64_t day, size_t *targets, size_t capacity,
                                size_t *count, gw_error *error);

/* ---- Networks ----------------------------------------------------------------------------------------- */

/* A network says where teams can go. It knows everything by name, and a place that has the name of one of the
 * game's targets is that target.
 *
 * A leg leads `from` one place `to` another in a whole number of `minutes`. It can be walked both ways,
 * unless `one_way` is 1 or its reverse is listed too. A leg from a place to itself is a stop to search, and
 * can be repeated. No two legs may have the same ends in the same order.
 *
 * A leg's `effort` is its time in hours where that is NaN. All of it goes to the leg's `target`. Where that
 * name is empty, each end that is a target gets half. The last three arrays may be null. */
GW_API gw_status gw_network_create(size_t legs, const char *const *from, const char *const *to,
                                   const double *minutes, const double *effort, const char *const *target,
                                   const int32_t *one_way, gw_network **network, gw_error *error);

/* A list of tours in place of legs, with a row for each target on each tour of each team. A row gives either
 * the `effort` there, or the `coverage`, which is the chance that the tour finds an attack there. If both
 * arrays are null, that chance is 1. */
GW_API gw_status gw_network_create_tours(size_t rows, const char *const *team, const char *const *tour,
                                         const char *const *target, const double *effort,
                                         const double *coverage, gw_network **network, gw_error *error);
GW_API void gw_network_destroy(gw_network *network);

/* Each team makes a whole number of `patrols` in a round. A patrol leads from `start` to `end`, in at most a
 * whole number of `minutes`. A null `end`, or an empty name in it, is the start. Tours need none of these
 * three. Fails with GW_ERROR_INFEASIBLE if an end cannot be reached in time. */
GW_API gw_status gw_network_set_teams(gw_network *network, size_t teams, const char *const *team,
                                      const double *patrols, const char *const *start, const char *const *end,
                                      const double *minutes, gw_error *error);

/* These two say where things are, in degrees of WGS 84. They change no plan, but a plan keeps them so that
 * its routes can be drawn. Names that are not places of the network are ignored. A shape is the points
 * between the ends of a leg, in order from its first end; a leg without any is straight. */
GW_API gw_status gw_network_set_locations(gw_network *network, size_t places, const char *const *place,
                                          const double *longitude, const double *latitude, gw_error *error);
GW_API gw_status gw_network_set_shapes(gw_network *network, size_t points, const size_t *leg,
                                       const double *longitude, const double *latitude, gw_error *error);

/* ---- Route plans -------------------------------------------------------------------------------------- */

/* For each team, routes and their probabilities. Each of a team's patrols is drawn independently, and a
 * target's coverage is the chance that at least one patrol of the round finds an attack there.
 *
 * The attacker may be any logit attacker, maximin, or rational in a zero-sum game. The game needs names, and
 * its resources are not used. Effort needs GW_OPTION_EFFORT_SCALE, unless the model remembers one. The work
 * limit counts rounds of looking for better routes, and the tolerance is 1e-5 by default. Fails with
 * GW_ERROR_UNSUPPORTED if the routes that it finds break the game's coverage limits. */
GW_API gw_status gw_solve_routes(const gw_game *game, const gw_model *model, const gw_network *network,
                                 const gw_options *options, gw_route_plan **plan, gw_error *error);
GW_API void gw_route_plan_destroy(gw_route_plan *plan);

/* The value is exactly what these routes earn, and no others earn more than the bound. The outcome is usually
 * GW_OUTCOME_CONVERGED: the search has settled, but the bound stands somewhat higher. */
GW_API double gw_route_plan_value(const gw_route_plan *plan);
GW_API double gw_route_plan_bound(const gw_route_plan *plan);
GW_API double gw_route_plan_unpatrolled_value(const gw_route_plan *plan); /* with no coverage anywhere */
GW_API double gw_route_plan_time_used(const gw_route_plan *plan); /* a share of the teams'; NaN for tours */
GW_API gw_outcome gw_route_plan_outcome(const gw_route_plan *plan);
GW_API size_t gw_route_plan_warnings(const gw_route_plan *plan);
GW_API gw_status gw_route_plan_warning(const gw_route_plan *plan, size_t index, gw_error *warning,
                                       gw_error *error);

/* A number for each of the game's targets. `reachable` is 1 if some route could cover the target, and else 0.
 */
GW_API size_t gw_route_plan_targets(const gw_route_plan *plan);
GW_API gw_status gw_route_plan_coverage(const gw_route_plan *plan, double *coverage, size_t count,
                                        gw_error *error);
GW_API gw_status gw_route_plan_attack_probability(const gw_route_plan *plan, double *attack_probability,
                                                  size_t count, gw_error *error);
GW_API gw_status gw_route_plan_reachable(const gw_route_plan *plan, int32_t *reachable, size_t count,
                                         gw_error *error);

/* A number for each route. They come team by team, the likeliest first. A tour's minutes are NaN. */
GW_API size_t gw_route_plan_teams(const gw_route_plan *plan);
GW_API size_t gw_route_plan_routes(const gw_route_plan *plan);
GW_API gw_status gw_route_plan_summary(const gw_route_plan *plan, size_t *team, double *probability,
                                       double *minutes, size_t count, gw_error *error);

/* A route's places in order, and the minutes from its departure to each. The start and the end are included,
 * and a stop repeats its place. A tour's places are its targets. A team that stays in has its one place, or
 * for tours none. */
GW_API size_t gw_route_plan_itinerary_length(const gw_route_plan *plan, size_t route);
GW_API gw_status gw_route_plan_itinerary(const gw_route_plan *plan, size_t route, size_t *places,
                                         double *minutes, size_t count, gw_error *error);

/* The plan numbers the places on its own routes. One without a location has NaN. A route's track is the line
 * to follow, through its places and the shapes of its legs; it has no points if a place has no location. */
GW_API size_t gw_route_plan_places(const gw_route_plan *plan);
GW_API gw_status gw_route_plan_locations(const gw_route_plan *plan, double *longitude, double *latitude,
                                         size_t count, gw_error *error);
GW_API size_t gw_route_plan_track_length(const gw_route_plan *plan, size_t route);
GW_API gw_status gw_route_plan_track(const gw_route_plan *plan, size_t route, double *longitude,
                                     double *latitude, size_t count, gw_error *error);

/* These write names as gw_model_term_name does. A route that is not a listed tour has an empty name. */
GW_API gw_status gw_route_plan_target_name(const gw_route_plan *plan, size_t target, char *buffer,
                                           size_t capacity, size_t *size, gw_error *error);
GW_API gw_status gw_route_plan_team_name(const gw_route_plan *plan, size_t team, char *buffer,
                                         size_t capacity, size_t *size, gw_error *error);
GW_API gw_status gw_route_plan_place_name(const gw_route_plan *plan, size_t place, char *buffer,
                                          size_t capacity, size_t *size, gw_error *error);
GW_API gw_status gw_route_plan_tour_name(const gw_route_plan *plan, size_t route, char *buffer,
                                         size_t capacity, size_t *size, gw_error *error);

/* Writes the number of each team's route for any one day. The key is as for gw_roster_create. */
GW_API gw_status gw_route_plan_draw(const gw_route_plan *plan, const uint8_t *key, size_t key_size,
                                    int64_t day, size_t *routes, size_t count, gw_error *error);

/* As for a model. What is loaded is the whole plan, and draws the same routes without the network. */
GW_API gw_status gw_route_plan_save(const gw_route_plan *plan, void *buffer, size_t capacity, size_t *size,
                                    gw_error *error);
GW_API gw_status gw_route_plan_load(const void *buffer, size_t size, gw_route_plan **plan, gw_error *error);

/* ---- Arms --------------------------------------------------------------------------------------------- */

/* A restless site. Its hidden state moves each round by `active` if it is patrolled, and else by `passive`. A
 * patrol first sees a level, by `observation`, and earns that level's `reward`. The matrices have a row for
 * each state before the round, and `belief` is about the state in the coming one. A row that misses 1 by
 * rounding is rescaled. */
GW_API gw_status gw_arm_create(size_t states, size_t levels, const double *passive, const double *active,
                               const double *observation, const double *reward, const double *belief,
                               gw_arm **arm, gw_error *error);
GW_API void gw_arm_destroy(gw_arm *arm);

GW_API size_t gw_arm_states(const gw_arm *arm);
GW_API size_t gw_arm_levels(const gw_arm *arm);
GW_API gw_status gw_arm_passive(const gw_arm *arm, double *passive, size_t count, gw_error *error);
GW_API gw_status gw_arm_active(const gw_arm *arm, double *active, size_t count, gw_error *error);
GW_API gw_status gw_arm_observation(const gw_arm *arm, double *observation, size_t count, gw_error *error);
GW_API gw_status gw_arm_reward(const gw_arm *arm, double *reward, size_t count, gw_error *error);
GW_API gw_status gw_arm_belief(const gw_arm *arm, double *belief, size_t count, gw_error *error);
GW_API gw_status gw_arm_set_belief(gw_arm *arm, const double *belief, size_t count, gw_error *error);

/* A log has a level from 0 for each round, or this. */
enum { GW_NOT_PATROLLED = -1 };

/* Moves the belief through a log. `log_likelihood` may be null. */
GW_API gw_status gw_arm_observe(gw_arm *arm, const int32_t *observations, size_t rounds,
                                double *log_likelihood, gw_error *error);

/* Pay a subsidy for each round without a patrol. An arm is indexable if raising it never makes a patrol
 * better again. A `discount` is what the next round counts for: from 0, below 1, and usually 0.9 to 0.99. */
typedef int32_t gw_indexable;
enum { GW_INDEXABLE_PROVED = 1, GW_INDEXABLE_NUMERICAL = 2, GW_INDEXABLE_NO = 3 };

/* A no comes with a proved witness: at `belief`, staying away is best at the subsidy `passive_at`, and a
 * patrol at the higher `active_at`. These are NaN otherwise. */
GW_API gw_status gw_arm_check(const gw_arm *arm, double discount, const gw_options *options,
                              gw_indexable *indexable, double *passive_at, double *active_at, double *belief,
                              size_t count, gw_error *error);

/* Each arm's Whittle index at its belief: the subsidy at which a patrol stops being better. Each is the best
 * estimate, and its error bound is proved. Unless the work runs out, that is within the tolerance, here 1e-4
 * by default, times the widest range of rewards. Without a work limit, a search that cannot reach the
 * tolerance may end at 1% of that range. An arm that is not indexable has several such subsidies, and gets
 * one. The verdicts come from a quicker test than gw_arm_check, which can miss a slight reversal. */
GW_API gw_status gw_arm_indices(const gw_arm *const *arms, size_t count, double discount,
                                const gw_options *options, double *index, double *error_bound,
                                gw_indexable *indexable, gw_error *error);

/* ---- Policies ----------------------------------------------------------------------------------------- */

/* One arm's best policy at a subsidy, for all beliefs, by value iteration. The tolerance is 1e-6 by default.
 */
GW_API gw_status gw_arm_solve(const gw_arm *arm, double discount, double subsidy, const gw_options *options,
                              gw_policy **policy, gw_error *error);
GW_API void gw_policy_destroy(gw_policy *policy);

/* A belief's value is its greatest product with an alpha vector, and its action is that vector's. The passive
 * ones come first, so they mark out the passive set. `alpha` has vectors * states numbers. */
GW_API size_t gw_policy_states(const gw_policy *policy);
GW_API size_t gw_policy_vectors(const gw_policy *policy);
GW_API size_t gw_policy_passive_vectors(const gw_policy *policy);
GW_API gw_status gw_policy_alpha(const gw_policy *policy, double *alpha, size_t count, gw_error *error);

/* `patrols` is 0 in the passive set and 1 outside it. */
GW_API gw_status gw_policy_evaluate(const gw_policy *policy, const double *belief, size_t count,
                                    double *value, int32_t *patrols, gw_error *error);
GW_API double gw_policy_error_bound(const gw_policy *policy); /* on the value of every belief */
GW_API gw_outcome gw_policy_outcome(const gw_policy *policy);

/* ---- Fits to patrol logs ------------------------------------------------------------------------------ */

/* Learns each site's arm by maximum likelihood. The logs lie end to end, `rounds` for each site, and `reward`
 * has a number for each level. States come out in rising order of expected reward. A row without data is left
 * uniform, with a warning. */
GW_API gw_status gw_patrol_fit_create(size_t sites, size_t rounds, const int32_t *observations, size_t states,
                                      size_t levels, const double *reward, const gw_options *options,
                                      gw_patrol_fit **fit, gw_error *error);
GW_API void gw_patrol_fit_destroy(gw_patrol_fit *fit);

/* The arm's belief is about the round after the log, and the initial one about its first. */
GW_API size_t gw_patrol_fit_sites(const gw_patrol_fit *fit);
GW_API gw_status gw_patrol_fit_arm(const gw_patrol_fit *fit, size_t site, gw_arm **arm, gw_error *error);
GW_API gw_status gw_patrol_fit_initial(const gw_patrol_fit *fit, size_t site, double *initial, size_t count,
                                       gw_error *error);
GW_API double gw_patrol_fit_log_likelihood(const gw_patrol_fit *fit); /* without the pseudo-counts */
GW_API gw_outcome gw_patrol_fit_outcome(const gw_patrol_fit *fit);
GW_API size_t gw_patrol_fit_warnings(const gw_patrol_fit *fit);
GW_API gw_status gw_patrol_fit_warning(const gw_patrol_fit *fit, size_t index, gw_error *warning,
                                       gw_error *error);

/* ---- Planners ----------------------------------------------------------------------------------------- */

/* How a planner chooses, and what it gives as each site's value. */
typedef int32_t gw_method;
enum {
  GW_METHOD_RANDOM = 1,  /* a random number */
  GW_METHOD_MYOPIC = 2,  /* the expected reward of this round */
  GW_METHOD_EXACT = 3,   /* the most that the horizon earns if the site is patrolled now */
  GW_METHOD_WHITTLE = 4, /* the index, only as precise as the choice needs */
  GW_METHOD_POMCP = 5,   /* a cautious estimate of the exact value, or NaN for a site never tried */
  GW_METHOD_GMOP = 6     /* the same for the conservation game, where every site is tried */
};

/* A planner keeps the seed, simulations, samples, horizon, tolerance and memory limit that it is made with.
 * Restless sites take any method but GMOP. A Whittle planner warns of each site that it proves not indexable.
 * With over 16 different arms it uses a quicker test, which misses more. */
GW_API gw_status gw_planner_create_restless(gw_method method, size_t sites, const gw_arm *const *arms,
                                            size_t patrols, double discount, const gw_options *options,
                                            gw_planner **planner, gw_error *error);

/* The resource conservation game, by the first three methods or GMOP. Each site is worth from 1 to `levels`,
 * which only the extractor knows; `prior` has a row for each site, or is null for uniform. Each round he
 * attacks in proportion to exp(lambda * expected utility), taking a site's coverage to be its share of the
 * past patrols. He gets its worth, or its negative `penalty` if caught, and she loses that. An infinite
 * `lambda` is a best response, with ties split evenly. */
GW_API gw_status gw_planner_create_extraction(gw_method method, size_t sites, size_t levels,
                                              const double *penalty, const double *prior, double lambda,
                                              size_t horizon, const gw_options *options, gw_planner **planner,
                                              gw_error *error);

/* A clone, or what is saved and loaded, goes on exactly as the original. Saving works as for a model. */
GW_API gw_status gw_planner_clone(const gw_planner *planner, gw_planner **clone, gw_error *error);
GW_API gw_status gw_planner_save(const gw_planner *planner, void *buffer, size_t capacity, size_t *size,
                                 gw_error *error);
GW_API gw_status gw_planner_load(const void *buffer, size_t size, gw_planner **planner, gw_error *error);
GW_API void gw_planner_destroy(gw_planner *planner);

GW_API gw_method gw_planner_method(const gw_planner *planner);
GW_API size_t gw_planner_sites(const gw_planner *planner);
GW_API size_t gw_planner_patrols(const gw_planner *planner);
GW_API size_t gw_planner_horizon(const gw_planner *planner); /* 0 if it has none */
GW_API size_t gw_planner_rounds(const gw_planner *planner);  /* observed so far */
GW_API gw_status gw_planner_set_names(gw_planner *planner, const char *const *names, size_t count,
                                      gw_error *error);
GW_API gw_status gw_planner_site_name(const gw_planner *planner, size_t site, char *buffer, size_t capacity,
                                      size_t *size, gw_error *error);

/* The sites to patrol in the coming round, in rising order. Asking again gives the same. The values and
 * warnings are those of the last answer. */
GW_API gw_status gw_planner_next(gw_planner *planner, const gw_options *options, size_t *sites, size_t count,
                                 gw_error *error);
GW_API gw_status gw_planner_values(const gw_planner *planner, double *values, size_t count, gw_error *error);
GW_API size_t gw_planner_warnings(const gw_planner *planner);
GW_API gw_status gw_planner_warning(const gw_planner *planner, size_t index, gw_error *warning,
                                    gw_error *error);
/* The warnings to show to a person. Those above have one for each site that is not indexable, whose index is
 * the site. These have one for all such sites together, whose index is the first of them. */
GW_API size_t gw_planner_grouped_warnings(const gw_planner *planner);
GW_API gw_status gw_planner_grouped_warning(const gw_planner *planner, size_t index, gw_error *warning,
                                            gw_error *error);

/* Ends the round, with the level seen at each site that was patrolled: any sites, advised or not, or none. In
 * the conservation game there is one site, and its observation is the site that was attacked. */
GW_API gw_status gw_planner_observe(gw_planner *planner, const size_t *sites, const size_t *observations,
                                    size_t count, gw_error *error);

/* Plays copies of the planner in worlds drawn from its beliefs, and gives their total reward, discounted for
 * restless sites. With the same seed all planners meet the same worlds, so compare them by `rewards`: one for
 * each run, or null. */
GW_API gw_status gw_planner_simulate(const gw_planner *planner, size_t rounds, size_t runs,
                                     const gw_options *options, double *mean, double *standard_error,
                                     double *rewards, gw_error *error);

/* For restless planners: a copy of a site's arm with its present belief, and a proved bound on what any
 * policy can expect from this many rounds or more. */
GW_API gw_status gw_planner_arm(const gw_planner *planner, size_t site, gw_arm **arm, gw_error *error);
GW_API gw_status gw_planner_bound(const gw_planner *planner, size_t rounds, const gw_options *options,
                                  double *bound, gw_error *error);

/* Gives a Whittle planner tables of the indices, after which `next` and `observe` allocate nothing.
 * `accuracy` is a share of the widest range of rewards, usually 1e-3. It is checked between the tables'
 * entries, and not proved. */
GW_API gw_status gw_planner_tabulate(gw_planner *planner, double accuracy, const gw_options *options,
                                     gw_error *error);

/* For extraction planners: the probability of each level, site by site. `disagreement` is the largest
 * standard error among them: 0 where they are enumerated, and 0.5 where the sampler was found to be stuck. */
GW_API size_t gw_planner_levels(const gw_planner *planner);
GW_API gw_status gw_planner_posterior(const gw_planner *planner, const gw_options *options,
                                      double *disagreement, double *marginals, size_t count, gw_error *error);

#ifdef __cplusplus
}
#endif

#endif /* GAMEWARDEN_H */

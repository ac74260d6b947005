//! The C interface of libgamewarden, as `gamewarden.h` documents it.
// Generated from gamewarden.h by bindings/generate. DO NOT EDIT.
#![no_std]
#![allow(non_camel_case_types)]

use core::ffi::{c_char, c_void};

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gw_error {
    pub index: i64,
    pub code: gw_status,
    pub argument: [c_char; 60],
    pub message: [c_char; 256],
}

pub type gw_progress_callback = Option<unsafe extern "C" fn(context: *mut c_void, done: f64) -> i32>;

#[repr(C)]
pub struct gw_options {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_game {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_model {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_plan {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_gain {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_regret {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_history {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_fit {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_score {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_design {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_roster {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_network {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_route_plan {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_arm {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_policy {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_patrol_fit {
    _opaque: [u8; 0],
}

#[repr(C)]
pub struct gw_planner {
    _opaque: [u8; 0],
}

pub type gw_status = i32;
pub type gw_outcome = i32;
pub type gw_option = i32;
pub type gw_attacker = i32;
pub type gw_variance = i32;
pub type gw_baseline = i32;
pub type gw_indexable = i32;
pub type gw_method = i32;

pub const GW_VERSION_MAJOR: i32 = 0;
pub const GW_VERSION_MINOR: i32 = 1;
pub const GW_VERSION_PATCH: i32 = 0;
pub const GW_OK: i32 = 0;
pub const GW_ERROR_NULL_POINTER: i32 = 1;
pub const GW_ERROR_INVALID_VALUE: i32 = 2;
pub const GW_ERROR_WRONG_LENGTH: i32 = 3;
pub const GW_ERROR_UNKNOWN_NAME: i32 = 4;
pub const GW_ERROR_INFEASIBLE: i32 = 5;
pub const GW_ERROR_NOT_ESTIMABLE: i32 = 6;
pub const GW_ERROR_UNSUPPORTED: i32 = 7;
pub const GW_ERROR_CORRUPT: i32 = 8;
pub const GW_ERROR_NEWER_VERSION: i32 = 9;
pub const GW_ERROR_CANCELLED: i32 = 10;
pub const GW_ERROR_OUT_OF_MEMORY: i32 = 11;
pub const GW_ERROR_TOO_LARGE: i32 = 12;
pub const GW_ERROR_INTERNAL: i32 = 13;
pub const GW_ERROR_IMPOSSIBLE: i32 = 14;
pub const GW_WARNING_STOPPED_EARLY: i32 = 100;
pub const GW_WARNING_UNIDENTIFIED: i32 = 101;
pub const GW_WARNING_COVERAGE_ATTRACTS: i32 = 102;
pub const GW_WARNING_ATTACKS_IGNORED: i32 = 103;
pub const GW_WARNING_AT_BOUNDARY: i32 = 104;
pub const GW_WARNING_TOO_FEW_ATTACKS: i32 = 105;
pub const GW_WARNING_POOR_FIT: i32 = 106;
pub const GW_WARNING_INFEASIBLE_PLAN: i32 = 107;
pub const GW_WARNING_NOT_INDEXABLE: i32 = 108;
pub const GW_WARNING_CHAINS_DISAGREE: i32 = 109;
pub const GW_WARNING_UNKNOWN_TARGET: i32 = 110;
pub const GW_WARNING_OUT_OF_REACH: i32 = 111;
pub const GW_WARNING_BEYOND_HISTORY: i32 = 112;
pub const GW_WARNING_NO_DETERRENCE: i32 = 113;
pub const GW_WARNING_UNSEEN_TARGET: i32 = 114;
pub const GW_WARNING_OTHER_SCALE: i32 = 115;
pub const GW_WARNING_FOUND_BY_PATROLS: i32 = 116;
pub const GW_OUTCOME_OPTIMAL: i32 = 1;
pub const GW_OUTCOME_CONVERGED: i32 = 2;
pub const GW_OUTCOME_LIMIT: i32 = 3;
pub const GW_OPTION_THREADS: i32 = 1;
pub const GW_OPTION_KERNEL: i32 = 2;
pub const GW_OPTION_WORK_LIMIT: i32 = 3;
pub const GW_OPTION_TOLERANCE: i32 = 4;
pub const GW_OPTION_RIDGE: i32 = 5;
pub const GW_OPTION_SEED: i32 = 6;
pub const GW_OPTION_FOLDS: i32 = 7;
pub const GW_OPTION_NEIGHBOURS: i32 = 8;
pub const GW_OPTION_DISCOUNT: i32 = 9;
pub const GW_OPTION_PLANNED_ROUNDS: i32 = 10;
pub const GW_OPTION_LEAST_PROBABILITY: i32 = 11;
pub const GW_OPTION_MEMORY_LIMIT: i32 = 12;
pub const GW_OPTION_SIMULATIONS: i32 = 13;
pub const GW_OPTION_HORIZON: i32 = 14;
pub const GW_OPTION_POOLED: i32 = 15;
pub const GW_OPTION_PSEUDO_COUNT: i32 = 16;
pub const GW_OPTION_STARTS: i32 = 17;
pub const GW_OPTION_SAMPLES: i32 = 18;
pub const GW_OPTION_EFFORT_SCALE: i32 = 19;
pub const GW_OPTION_MOST_PROBABILITY: i32 = 20;
pub const GW_OPTION_FOUND_BY_PATROLS: i32 = 21;
pub const GW_OPTION_LAG: i32 = 22;
pub const GW_OPTION_FIT_EFFORT_SCALE: i32 = 23;
pub const GW_OPTION_EFFECTS: i32 = 24;
pub const GW_OPTION_CLUSTERED: i32 = 25;
pub const GW_EFFECTS_NONE: i32 = 0;
pub const GW_EFFECTS_HOT_SPOTS: i32 = 1;
pub const GW_EFFECTS_FREE: i32 = 2;
pub const GW_KERNEL_WIDEST: i32 = 0;
pub const GW_KERNEL_BASELINE: i32 = 1;
pub const GW_KERNEL_AVX2: i32 = 2;
pub const GW_KERNEL_AVX512: i32 = 3;
pub const GW_PROGRESS_CONTINUE: i32 = 0;
pub const GW_PROGRESS_CANCEL: i32 = 1;
pub const GW_PROGRESS_FINISH: i32 = 2;
pub const GW_ATTACKER_RATIONAL: i32 = 1;
pub const GW_ATTACKER_MAXIMIN: i32 = 2;
pub const GW_ATTACKER_QR: i32 = 3;
pub const GW_ATTACKER_SUQR: i32 = 4;
pub const GW_ATTACKER_PSU: i32 = 5;
pub const GW_ATTACKER_SHARP: i32 = 6;
pub const GW_ATTACKER_POLYNOMIAL: i32 = 7;
pub const GW_ATTACKER_TABLE: i32 = 8;
pub const GW_ATTACKER_MATCH: i32 = 9;
pub const GW_VARIANCE_MODEL: i32 = 1;
pub const GW_VARIANCE_ROBUST: i32 = 2;
pub const GW_VARIANCE_CLUSTERED: i32 = 3;
pub const GW_BASELINE_UNIFORM: i32 = 1;
pub const GW_BASELINE_PAST_ATTACKS: i32 = 2;
pub const GW_KEY_BYTES: i32 = 32;
pub const GW_NOT_PATROLLED: i32 = -1;
pub const GW_INDEXABLE_PROVED: i32 = 1;
pub const GW_INDEXABLE_NUMERICAL: i32 = 2;
pub const GW_INDEXABLE_NO: i32 = 3;
pub const GW_METHOD_RANDOM: i32 = 1;
pub const GW_METHOD_MYOPIC: i32 = 2;
pub const GW_METHOD_EXACT: i32 = 3;
pub const GW_METHOD_WHITTLE: i32 = 4;
pub const GW_METHOD_POMCP: i32 = 5;
pub const GW_METHOD_GMOP: i32 = 6;

extern "C" {
    pub fn gw_version() -> i32;
    pub fn gw_options_create(options: *mut *mut gw_options, error: *mut gw_error) -> gw_status;
    pub fn gw_options_destroy(options: *mut gw_options);
    pub fn gw_options_set_integer(
        options: *mut gw_options,
        option: gw_option,
        value: i64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_options_set_real(
        options: *mut gw_options,
        option: gw_option,
        value: f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_options_fix_weight(
        options: *mut gw_options,
        term: *const c_char,
        weight: f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_options_set_progress(
        options: *mut gw_options,
        callback: gw_progress_callback,
        context: *mut c_void,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_game_create(
        targets: usize,
        resources: f64,
        attacker_reward: *const f64,
        attacker_penalty: *const f64,
        defender_reward: *const f64,
        defender_penalty: *const f64,
        game: *mut *mut gw_game,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_game_destroy(game: *mut gw_game);
    pub fn gw_game_targets(game: *const gw_game) -> usize;
    pub fn gw_game_set_resources(game: *mut gw_game, resources: f64, error: *mut gw_error) -> gw_status;
    pub fn gw_game_set_names(
        game: *mut gw_game,
        names: *const *const c_char,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_game_set_coverage_limits(
        game: *mut gw_game,
        coverage_min: *const f64,
        coverage_max: *const f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_game_add_feature(
        game: *mut gw_game,
        name: *const c_char,
        values: *const f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_game_set_defender_table(
        game: *mut gw_game,
        points: usize,
        target: *const usize,
        coverage: *const f64,
        utility: *const f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_game_set_intervals(
        game: *mut gw_game,
        attacker_reward_min: *const f64,
        attacker_reward_max: *const f64,
        attacker_penalty_min: *const f64,
        attacker_penalty_max: *const f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_create_rational(model: *mut *mut gw_model, error: *mut gw_error) -> gw_status;
    pub fn gw_model_create_maximin(model: *mut *mut gw_model, error: *mut gw_error) -> gw_status;
    pub fn gw_model_create_match(beta: f64, model: *mut *mut gw_model, error: *mut gw_error) -> gw_status;
    pub fn gw_model_create_qr(lambda: f64, model: *mut *mut gw_model, error: *mut gw_error) -> gw_status;
    pub fn gw_model_create_suqr(
        terms: usize,
        names: *const *const c_char,
        weights: *const f64,
        model: *mut *mut gw_model,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_create_psu(
        terms: usize,
        names: *const *const c_char,
        weights: *const f64,
        delta: f64,
        gamma: f64,
        model: *mut *mut gw_model,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_create_sharp(
        psu: *const gw_model,
        history: *const gw_history,
        options: *const gw_options,
        model: *mut *mut gw_model,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_create_table(
        points: usize,
        target: *const usize,
        coverage: *const f64,
        utility: *const f64,
        model: *mut *mut gw_model,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_destroy(model: *mut gw_model);
    pub fn gw_model_attacker(model: *const gw_model) -> gw_attacker;
    pub fn gw_model_terms(model: *const gw_model) -> usize;
    pub fn gw_model_weights(
        model: *const gw_model,
        weights: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_beta(model: *const gw_model) -> f64;
    pub fn gw_model_delta(model: *const gw_model) -> f64;
    pub fn gw_model_gamma(model: *const gw_model) -> f64;
    pub fn gw_model_discount(model: *const gw_model) -> f64;
    pub fn gw_model_attractiveness(
        model: *const gw_model,
        profile: *const f64,
        count: usize,
        attractiveness: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_targets(model: *const gw_model) -> usize;
    pub fn gw_model_set_names(
        model: *mut gw_model,
        names: *const *const c_char,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_utilities(
        model: *const gw_model,
        target: usize,
        coverage: *const f64,
        count: usize,
        utilities: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_effect_targets(model: *const gw_model) -> usize;
    pub fn gw_model_effects(
        model: *const gw_model,
        effects: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_effort_scale(model: *const gw_model) -> f64;
    pub fn gw_model_least_coverage(model: *const gw_model) -> f64;
    pub fn gw_model_most_coverage(model: *const gw_model) -> f64;
    pub fn gw_model_term_name(
        model: *const gw_model,
        term: usize,
        buffer: *mut c_char,
        capacity: usize,
        size: *mut usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_target_name(
        model: *const gw_model,
        target: usize,
        buffer: *mut c_char,
        capacity: usize,
        size: *mut usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_effect_name(
        model: *const gw_model,
        target: usize,
        buffer: *mut c_char,
        capacity: usize,
        size: *mut usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_save(
        model: *const gw_model,
        buffer: *mut c_void,
        capacity: usize,
        size: *mut usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_model_load(
        buffer: *const c_void,
        size: usize,
        model: *mut *mut gw_model,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_solve(
        game: *const gw_game,
        model: *const gw_model,
        options: *const gw_options,
        plan: *mut *mut gw_plan,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_evaluate(
        game: *const gw_game,
        model: *const gw_model,
        coverage: *const f64,
        count: usize,
        options: *const gw_options,
        value: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_predict(
        game: *const gw_game,
        model: *const gw_model,
        coverage: *const f64,
        count: usize,
        options: *const gw_options,
        attack_probability: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_simulate(
        game: *const gw_game,
        model: *const gw_model,
        coverage: *const f64,
        count: usize,
        total: i64,
        options: *const gw_options,
        attacks: *mut f64,
        caught: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_plan_destroy(plan: *mut gw_plan);
    pub fn gw_plan_targets(plan: *const gw_plan) -> usize;
    pub fn gw_plan_coverage(
        plan: *const gw_plan,
        coverage: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_plan_attack_probability(
        plan: *const gw_plan,
        attack_probability: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_plan_value(plan: *const gw_plan) -> f64;
    pub fn gw_plan_bound(plan: *const gw_plan) -> f64;
    pub fn gw_plan_outcome(plan: *const gw_plan) -> gw_outcome;
    pub fn gw_plan_warnings(plan: *const gw_plan) -> usize;
    pub fn gw_plan_warning(
        plan: *const gw_plan,
        index: usize,
        warning: *mut gw_error,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_gain_evaluate(
        game: *const gw_game,
        model: *const gw_model,
        coverage: *const f64,
        baseline: *const f64,
        count: usize,
        options: *const gw_options,
        gain: *mut *mut gw_gain,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_gain_destroy(gain: *mut gw_gain);
    pub fn gw_gain_value(gain: *const gw_gain) -> f64;
    pub fn gw_gain_standard_error(gain: *const gw_gain) -> f64;
    pub fn gw_gain_interval(
        gain: *const gw_gain,
        confidence: f64,
        lower: *mut f64,
        upper: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_gain_warnings(gain: *const gw_gain) -> usize;
    pub fn gw_gain_warning(
        gain: *const gw_gain,
        index: usize,
        warning: *mut gw_error,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_regret_evaluate(
        game: *const gw_game,
        model: *const gw_model,
        coverage: *const f64,
        count: usize,
        options: *const gw_options,
        regret: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_regret_minimise(
        game: *const gw_game,
        model: *const gw_model,
        options: *const gw_options,
        regret: *mut *mut gw_regret,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_regret_assess(
        game: *const gw_game,
        model: *const gw_model,
        coverage: *const f64,
        count: usize,
        options: *const gw_options,
        regret: *mut *mut gw_regret,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_regret_relax(
        game: *const gw_game,
        model: *const gw_model,
        samples: usize,
        attacker_reward: *const f64,
        attacker_penalty: *const f64,
        count: usize,
        options: *const gw_options,
        regret: *mut *mut gw_regret,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_regret_survey(
        game: *const gw_game,
        model: *const gw_model,
        options: *const gw_options,
        gains: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_regret_destroy(regret: *mut gw_regret);
    pub fn gw_regret_targets(regret: *const gw_regret) -> usize;
    pub fn gw_regret_coverage(
        regret: *const gw_regret,
        coverage: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_regret_value(regret: *const gw_regret) -> f64;
    pub fn gw_regret_lower_bound(regret: *const gw_regret) -> f64;
    pub fn gw_regret_upper_bound(regret: *const gw_regret) -> f64;
    pub fn gw_regret_worst_case(
        regret: *const gw_regret,
        attacker_reward: *mut f64,
        attacker_penalty: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_regret_outcome(regret: *const gw_regret) -> gw_outcome;
    pub fn gw_regret_warnings(regret: *const gw_regret) -> usize;
    pub fn gw_regret_warning(
        regret: *const gw_regret,
        index: usize,
        warning: *mut gw_error,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_commit(
        leader_actions: usize,
        follower_actions: usize,
        leader: *const f64,
        follower: *const f64,
        options: *const gw_options,
        strategy: *mut f64,
        response: *mut usize,
        value: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_history_create(
        rows: usize,
        round: *const i64,
        target: *const usize,
        coverage: *const f64,
        attacks: *const f64,
        history: *mut *mut gw_history,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_history_destroy(history: *mut gw_history);
    pub fn gw_history_rows(history: *const gw_history) -> usize;
    pub fn gw_history_add_feature(
        history: *mut gw_history,
        name: *const c_char,
        values: *const f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_history_set_effort(
        history: *mut gw_history,
        effort: *const f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_history_set_detection(
        history: *mut gw_history,
        detection: *const f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_history_set_caught(
        history: *mut gw_history,
        caught: *const f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_history_set_names(
        history: *mut gw_history,
        names: *const *const c_char,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_history_set_coordinates(
        history: *mut gw_history,
        x: *const f64,
        y: *const f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_history_expected_attacks(
        history: *const gw_history,
        model: *const gw_model,
        options: *const gw_options,
        attacks: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_qr(
        history: *const gw_history,
        options: *const gw_options,
        fit: *mut *mut gw_fit,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_suqr(
        history: *const gw_history,
        terms: usize,
        names: *const *const c_char,
        options: *const gw_options,
        fit: *mut *mut gw_fit,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_psu(
        history: *const gw_history,
        terms: usize,
        names: *const *const c_char,
        options: *const gw_options,
        fit: *mut *mut gw_fit,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_sharp(
        history: *const gw_history,
        terms: usize,
        names: *const *const c_char,
        options: *const gw_options,
        fit: *mut *mut gw_fit,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_polynomial(
        history: *const gw_history,
        degree: usize,
        options: *const gw_options,
        fit: *mut *mut gw_fit,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_lipschitz(
        history: *const gw_history,
        lipschitz: f64,
        utility_error: f64,
        options: *const gw_options,
        fit: *mut *mut gw_fit,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_destroy(fit: *mut gw_fit);
    pub fn gw_fit_model(fit: *const gw_fit, model: *mut *mut gw_model, error: *mut gw_error) -> gw_status;
    pub fn gw_fit_log_likelihood(fit: *const gw_fit) -> f64;
    pub fn gw_fit_aic(fit: *const gw_fit) -> f64;
    pub fn gw_fit_outcome(fit: *const gw_fit) -> gw_outcome;
    pub fn gw_fit_warnings(fit: *const gw_fit) -> usize;
    pub fn gw_fit_warning(
        fit: *const gw_fit,
        index: usize,
        warning: *mut gw_error,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_variance(fit: *const gw_fit) -> gw_variance;
    pub fn gw_fit_clusters(fit: *const gw_fit) -> usize;
    pub fn gw_fit_terms(fit: *const gw_fit) -> usize;
    pub fn gw_fit_weights(
        fit: *const gw_fit,
        weights: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_standard_errors(
        fit: *const gw_fit,
        variance: gw_variance,
        standard_errors: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_covariance(
        fit: *const gw_fit,
        variance: gw_variance,
        covariance: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_p_values(
        fit: *const gw_fit,
        variance: gw_variance,
        p_values: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_intervals(
        fit: *const gw_fit,
        variance: gw_variance,
        confidence: f64,
        lower: *mut f64,
        upper: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_effort_scale_interval(
        fit: *const gw_fit,
        confidence: f64,
        lower: *mut f64,
        upper: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_fit_shrinkage(fit: *const gw_fit) -> f64;
    pub fn gw_fit_smoothing(fit: *const gw_fit) -> f64;
    pub fn gw_fit_utility_error(
        fit: *const gw_fit,
        confidence: f64,
        utility_error: *mut f64,
        value_loss_bound: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_validate(
        history: *const gw_history,
        attacker: gw_attacker,
        terms: usize,
        names: *const *const c_char,
        options: *const gw_options,
        log_likelihood: *mut f64,
        attacks: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_score_create(
        history: *const gw_history,
        attacker: gw_attacker,
        terms: usize,
        names: *const *const c_char,
        options: *const gw_options,
        score: *mut *mut gw_score,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_score_create_baseline(
        history: *const gw_history,
        baseline: gw_baseline,
        options: *const gw_options,
        score: *mut *mut gw_score,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_score_destroy(score: *mut gw_score);
    pub fn gw_score_log_likelihood(score: *const gw_score) -> f64;
    pub fn gw_score_attacks(score: *const gw_score) -> f64;
    pub fn gw_score_top_tenth(score: *const gw_score) -> f64;
    pub fn gw_score_warnings(score: *const gw_score) -> usize;
    pub fn gw_score_warning(
        score: *const gw_score,
        index: usize,
        warning: *mut gw_error,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_score_gain(
        score: *const gw_score,
        other: *const gw_score,
        gain: *mut f64,
        standard_error: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_design_polynomial(
        game: *const gw_game,
        guess: *const gw_model,
        degree: usize,
        utility_error: f64,
        confidence: f64,
        options: *const gw_options,
        design: *mut *mut gw_design,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_design_lipschitz(
        game: *const gw_game,
        guess: *const gw_model,
        lipschitz: f64,
        utility_error: f64,
        confidence: f64,
        options: *const gw_options,
        design: *mut *mut gw_design,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_design_destroy(design: *mut gw_design);
    pub fn gw_design_targets(design: *const gw_design) -> usize;
    pub fn gw_design_strategies(design: *const gw_design) -> usize;
    pub fn gw_design_coverage(
        design: *const gw_design,
        strategy: usize,
        coverage: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_design_attacks_needed(design: *const gw_design) -> f64;
    pub fn gw_design_warnings(design: *const gw_design) -> usize;
    pub fn gw_design_warning(
        design: *const gw_design,
        index: usize,
        warning: *mut gw_error,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_roster_create(
        targets: usize,
        coverage: *const f64,
        key: *const u8,
        key_size: usize,
        roster: *mut *mut gw_roster,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_roster_destroy(roster: *mut gw_roster);
    pub fn gw_roster_most_patrols(roster: *const gw_roster) -> usize;
    pub fn gw_roster_draw(
        roster: *const gw_roster,
        day: i64,
        targets: *mut usize,
        capacity: usize,
        count: *mut usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_network_create(
        legs: usize,
        from: *const *const c_char,
        to: *const *const c_char,
        minutes: *const f64,
        effort: *const f64,
        target: *const *const c_char,
        one_way: *const i32,
        network: *mut *mut gw_network,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_network_create_tours(
        rows: usize,
        team: *const *const c_char,
        tour: *const *const c_char,
        target: *const *const c_char,
        effort: *const f64,
        coverage: *const f64,
        network: *mut *mut gw_network,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_network_destroy(network: *mut gw_network);
    pub fn gw_network_set_teams(
        network: *mut gw_network,
        teams: usize,
        team: *const *const c_char,
        patrols: *const f64,
        start: *const *const c_char,
        end: *const *const c_char,
        minutes: *const f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_network_set_locations(
        network: *mut gw_network,
        places: usize,
        place: *const *const c_char,
        longitude: *const f64,
        latitude: *const f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_network_set_shapes(
        network: *mut gw_network,
        points: usize,
        leg: *const usize,
        longitude: *const f64,
        latitude: *const f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_solve_routes(
        game: *const gw_game,
        model: *const gw_model,
        network: *const gw_network,
        options: *const gw_options,
        plan: *mut *mut gw_route_plan,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_destroy(plan: *mut gw_route_plan);
    pub fn gw_route_plan_value(plan: *const gw_route_plan) -> f64;
    pub fn gw_route_plan_bound(plan: *const gw_route_plan) -> f64;
    pub fn gw_route_plan_unpatrolled_value(plan: *const gw_route_plan) -> f64;
    pub fn gw_route_plan_time_used(plan: *const gw_route_plan) -> f64;
    pub fn gw_route_plan_outcome(plan: *const gw_route_plan) -> gw_outcome;
    pub fn gw_route_plan_warnings(plan: *const gw_route_plan) -> usize;
    pub fn gw_route_plan_warning(
        plan: *const gw_route_plan,
        index: usize,
        warning: *mut gw_error,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_targets(plan: *const gw_route_plan) -> usize;
    pub fn gw_route_plan_coverage(
        plan: *const gw_route_plan,
        coverage: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_attack_probability(
        plan: *const gw_route_plan,
        attack_probability: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_reachable(
        plan: *const gw_route_plan,
        reachable: *mut i32,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_teams(plan: *const gw_route_plan) -> usize;
    pub fn gw_route_plan_routes(plan: *const gw_route_plan) -> usize;
    pub fn gw_route_plan_summary(
        plan: *const gw_route_plan,
        team: *mut usize,
        probability: *mut f64,
        minutes: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_itinerary_length(plan: *const gw_route_plan, route: usize) -> usize;
    pub fn gw_route_plan_itinerary(
        plan: *const gw_route_plan,
        route: usize,
        places: *mut usize,
        minutes: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_places(plan: *const gw_route_plan) -> usize;
    pub fn gw_route_plan_locations(
        plan: *const gw_route_plan,
        longitude: *mut f64,
        latitude: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_track_length(plan: *const gw_route_plan, route: usize) -> usize;
    pub fn gw_route_plan_track(
        plan: *const gw_route_plan,
        route: usize,
        longitude: *mut f64,
        latitude: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_target_name(
        plan: *const gw_route_plan,
        target: usize,
        buffer: *mut c_char,
        capacity: usize,
        size: *mut usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_team_name(
        plan: *const gw_route_plan,
        team: usize,
        buffer: *mut c_char,
        capacity: usize,
        size: *mut usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_place_name(
        plan: *const gw_route_plan,
        place: usize,
        buffer: *mut c_char,
        capacity: usize,
        size: *mut usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_tour_name(
        plan: *const gw_route_plan,
        route: usize,
        buffer: *mut c_char,
        capacity: usize,
        size: *mut usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_draw(
        plan: *const gw_route_plan,
        key: *const u8,
        key_size: usize,
        day: i64,
        routes: *mut usize,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_save(
        plan: *const gw_route_plan,
        buffer: *mut c_void,
        capacity: usize,
        size: *mut usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_route_plan_load(
        buffer: *const c_void,
        size: usize,
        plan: *mut *mut gw_route_plan,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_arm_create(
        states: usize,
        levels: usize,
        passive: *const f64,
        active: *const f64,
        observation: *const f64,
        reward: *const f64,
        belief: *const f64,
        arm: *mut *mut gw_arm,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_arm_destroy(arm: *mut gw_arm);
    pub fn gw_arm_states(arm: *const gw_arm) -> usize;
    pub fn gw_arm_levels(arm: *const gw_arm) -> usize;
    pub fn gw_arm_passive(
        arm: *const gw_arm,
        passive: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_arm_active(
        arm: *const gw_arm,
        active: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_arm_observation(
        arm: *const gw_arm,
        observation: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_arm_reward(
        arm: *const gw_arm,
        reward: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_arm_belief(
        arm: *const gw_arm,
        belief: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_arm_set_belief(
        arm: *mut gw_arm,
        belief: *const f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_arm_observe(
        arm: *mut gw_arm,
        observations: *const i32,
        rounds: usize,
        log_likelihood: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_arm_check(
        arm: *const gw_arm,
        discount: f64,
        options: *const gw_options,
        indexable: *mut gw_indexable,
        passive_at: *mut f64,
        active_at: *mut f64,
        belief: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_arm_indices(
        arms: *const *const gw_arm,
        count: usize,
        discount: f64,
        options: *const gw_options,
        index: *mut f64,
        error_bound: *mut f64,
        indexable: *mut gw_indexable,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_arm_solve(
        arm: *const gw_arm,
        discount: f64,
        subsidy: f64,
        options: *const gw_options,
        policy: *mut *mut gw_policy,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_policy_destroy(policy: *mut gw_policy);
    pub fn gw_policy_states(policy: *const gw_policy) -> usize;
    pub fn gw_policy_vectors(policy: *const gw_policy) -> usize;
    pub fn gw_policy_passive_vectors(policy: *const gw_policy) -> usize;
    pub fn gw_policy_alpha(
        policy: *const gw_policy,
        alpha: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_policy_evaluate(
        policy: *const gw_policy,
        belief: *const f64,
        count: usize,
        value: *mut f64,
        patrols: *mut i32,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_policy_error_bound(policy: *const gw_policy) -> f64;
    pub fn gw_policy_outcome(policy: *const gw_policy) -> gw_outcome;
    pub fn gw_patrol_fit_create(
        sites: usize,
        rounds: usize,
        observations: *const i32,
        states: usize,
        levels: usize,
        reward: *const f64,
        options: *const gw_options,
        fit: *mut *mut gw_patrol_fit,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_patrol_fit_destroy(fit: *mut gw_patrol_fit);
    pub fn gw_patrol_fit_sites(fit: *const gw_patrol_fit) -> usize;
    pub fn gw_patrol_fit_arm(
        fit: *const gw_patrol_fit,
        site: usize,
        arm: *mut *mut gw_arm,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_patrol_fit_initial(
        fit: *const gw_patrol_fit,
        site: usize,
        initial: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_patrol_fit_log_likelihood(fit: *const gw_patrol_fit) -> f64;
    pub fn gw_patrol_fit_outcome(fit: *const gw_patrol_fit) -> gw_outcome;
    pub fn gw_patrol_fit_warnings(fit: *const gw_patrol_fit) -> usize;
    pub fn gw_patrol_fit_warning(
        fit: *const gw_patrol_fit,
        index: usize,
        warning: *mut gw_error,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_create_restless(
        method: gw_method,
        sites: usize,
        arms: *const *const gw_arm,
        patrols: usize,
        discount: f64,
        options: *const gw_options,
        planner: *mut *mut gw_planner,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_create_extraction(
        method: gw_method,
        sites: usize,
        levels: usize,
        penalty: *const f64,
        prior: *const f64,
        lambda: f64,
        horizon: usize,
        options: *const gw_options,
        planner: *mut *mut gw_planner,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_clone(
        planner: *const gw_planner,
        clone: *mut *mut gw_planner,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_save(
        planner: *const gw_planner,
        buffer: *mut c_void,
        capacity: usize,
        size: *mut usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_load(
        buffer: *const c_void,
        size: usize,
        planner: *mut *mut gw_planner,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_destroy(planner: *mut gw_planner);
    pub fn gw_planner_method(planner: *const gw_planner) -> gw_method;
    pub fn gw_planner_sites(planner: *const gw_planner) -> usize;
    pub fn gw_planner_patrols(planner: *const gw_planner) -> usize;
    pub fn gw_planner_horizon(planner: *const gw_planner) -> usize;
    pub fn gw_planner_rounds(planner: *const gw_planner) -> usize;
    pub fn gw_planner_set_names(
        planner: *mut gw_planner,
        names: *const *const c_char,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_site_name(
        planner: *const gw_planner,
        site: usize,
        buffer: *mut c_char,
        capacity: usize,
        size: *mut usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_next(
        planner: *mut gw_planner,
        options: *const gw_options,
        sites: *mut usize,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_values(
        planner: *const gw_planner,
        values: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_warnings(planner: *const gw_planner) -> usize;
    pub fn gw_planner_warning(
        planner: *const gw_planner,
        index: usize,
        warning: *mut gw_error,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_grouped_warnings(planner: *const gw_planner) -> usize;
    pub fn gw_planner_grouped_warning(
        planner: *const gw_planner,
        index: usize,
        warning: *mut gw_error,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_observe(
        planner: *mut gw_planner,
        sites: *const usize,
        observations: *const usize,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_simulate(
        planner: *const gw_planner,
        rounds: usize,
        runs: usize,
        options: *const gw_options,
        mean: *mut f64,
        standard_error: *mut f64,
        rewards: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_arm(
        planner: *const gw_planner,
        site: usize,
        arm: *mut *mut gw_arm,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_bound(
        planner: *const gw_planner,
        rounds: usize,
        options: *const gw_options,
        bound: *mut f64,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_tabulate(
        planner: *mut gw_planner,
        accuracy: f64,
        options: *const gw_options,
        error: *mut gw_error,
    ) -> gw_status;
    pub fn gw_planner_levels(planner: *const gw_planner) -> usize;
    pub fn gw_planner_posterior(
        planner: *const gw_planner,
        options: *const gw_options,
        disagreement: *mut f64,
        marginals: *mut f64,
        count: usize,
        error: *mut gw_error,
    ) -> gw_status;
}

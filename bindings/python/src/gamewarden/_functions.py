"""Each function but those for options, without its gw_."""

# Generated from gamewarden.h by bindings/generate. DO NOT EDIT.
# ruff: noqa: E501, F401, I001
# fmt: off

from collections.abc import Callable, Iterable

from numpy.typing import ArrayLike

from . import constants
from ._call import Function, Getter, NameWriter, Reader, Writer
from ._library import Handle, Integers, Owner, Reals
from ._notices import GamewardenWarning
from ._parameters import Array, Bytes, Changed, Count, Handles, Names, Number, Read, Text
from ._parameters import New, OutArray, OutBytes, OutNumber, OutWarning, Settings

version: Callable[[], int] = Getter(
    'gw_version', 'int32_t')
game_create: Callable[[float, ArrayLike | None, ArrayLike | None, ArrayLike | None, ArrayLike | None], Handle] = Function(
    'gw_game_create', Count('targets', 'attacker_reward'), Number('resources', 'double'), Array('attacker_reward', 'double', 'targets'), Array('attacker_penalty', 'double', 'targets'), Array('defender_reward', 'double', 'targets'), Array('defender_penalty', 'double', 'targets'), New('game', 'gw_game'))
game_targets: Callable[[Owner | Handle | None], int] = Getter(
    'gw_game_targets', 'size_t', Read('game', 'gw_game'))
game_set_resources: Callable[[Owner | Handle | None, float], None] = Function(
    'gw_game_set_resources', Changed('game', 'gw_game'), Number('resources', 'double'))
game_set_names: Callable[[Owner | Handle | None, Iterable[str] | None], None] = Function(
    'gw_game_set_names', Changed('game', 'gw_game'), Names('names', 'char', 'count'), Count('count', 'names'))
game_set_coverage_limits: Callable[[Owner | Handle | None, ArrayLike | None, ArrayLike | None, int], None] = Function(
    'gw_game_set_coverage_limits', Changed('game', 'gw_game'), Array('coverage_min', 'double', 'count'), Array('coverage_max', 'double', 'count'), Number('count', 'size_t'))
game_add_feature: Callable[[Owner | Handle | None, str, ArrayLike | None], None] = Function(
    'gw_game_add_feature', Changed('game', 'gw_game'), Text('name'), Array('values', 'double', 'count'), Count('count', 'values'))
game_set_defender_table: Callable[[Owner | Handle | None, ArrayLike | None, ArrayLike | None, ArrayLike | None], None] = Function(
    'gw_game_set_defender_table', Changed('game', 'gw_game'), Count('points', 'target'), Array('target', 'size_t', 'points'), Array('coverage', 'double', 'points'), Array('utility', 'double', 'points'))
game_set_intervals: Callable[[Owner | Handle | None, ArrayLike | None, ArrayLike | None, ArrayLike | None, ArrayLike | None], None] = Function(
    'gw_game_set_intervals', Changed('game', 'gw_game'), Array('attacker_reward_min', 'double', 'count'), Array('attacker_reward_max', 'double', 'count'), Array('attacker_penalty_min', 'double', 'count'), Array('attacker_penalty_max', 'double', 'count'), Count('count', 'attacker_reward_min'))
model_create_rational: Callable[[], Handle] = Function(
    'gw_model_create_rational', New('model', 'gw_model'))
model_create_maximin: Callable[[], Handle] = Function(
    'gw_model_create_maximin', New('model', 'gw_model'))
model_create_match: Callable[[float], Handle] = Function(
    'gw_model_create_match', Number('beta', 'double'), New('model', 'gw_model'))
model_create_qr: Callable[[float], Handle] = Function(
    'gw_model_create_qr', Number('lambda', 'double'), New('model', 'gw_model'))
model_create_suqr: Callable[[Iterable[str] | None, ArrayLike | None], Handle] = Function(
    'gw_model_create_suqr', Count('terms', 'names'), Names('names', 'char', 'terms'), Array('weights', 'double', 'terms'), New('model', 'gw_model'))
model_create_psu: Callable[[Iterable[str] | None, ArrayLike | None, float, float], Handle] = Function(
    'gw_model_create_psu', Count('terms', 'names'), Names('names', 'char', 'terms'), Array('weights', 'double', 'terms'), Number('delta', 'double'), Number('gamma', 'double'), New('model', 'gw_model'))
model_create_sharp: Callable[[Owner | Handle | None, Owner | Handle | None, constants.Options], Handle] = Function(
    'gw_model_create_sharp', Read('psu', 'gw_model'), Read('history', 'gw_history'), Settings('options'), New('model', 'gw_model'))
model_create_table: Callable[[ArrayLike | None, ArrayLike | None, ArrayLike | None], Handle] = Function(
    'gw_model_create_table', Count('points', 'target'), Array('target', 'size_t', 'points'), Array('coverage', 'double', 'points'), Array('utility', 'double', 'points'), New('model', 'gw_model'))
model_attacker: Callable[[Owner | Handle | None], constants.Attacker] = Getter(
    'gw_model_attacker', 'gw_attacker', Read('model', 'gw_model'))
model_terms: Callable[[Owner | Handle | None], int] = Getter(
    'gw_model_terms', 'size_t', Read('model', 'gw_model'))
model_weights: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_model_weights', Read('model', 'gw_model'), OutArray('weights', 'double', 'count'), Number('count', 'size_t'))
model_beta: Callable[[Owner | Handle | None], float] = Getter(
    'gw_model_beta', 'double', Read('model', 'gw_model'))
model_delta: Callable[[Owner | Handle | None], float] = Getter(
    'gw_model_delta', 'double', Read('model', 'gw_model'))
model_gamma: Callable[[Owner | Handle | None], float] = Getter(
    'gw_model_gamma', 'double', Read('model', 'gw_model'))
model_discount: Callable[[Owner | Handle | None], float] = Getter(
    'gw_model_discount', 'double', Read('model', 'gw_model'))
model_attractiveness: Callable[[Owner | Handle | None, ArrayLike | None], float] = Function(
    'gw_model_attractiveness', Read('model', 'gw_model'), Array('profile', 'double', 'count'), Count('count', 'profile'), OutNumber('attractiveness', 'double'))
model_targets: Callable[[Owner | Handle | None], int] = Getter(
    'gw_model_targets', 'size_t', Read('model', 'gw_model'))
model_set_names: Callable[[Owner | Handle | None, Iterable[str] | None], None] = Function(
    'gw_model_set_names', Changed('model', 'gw_model'), Names('names', 'char', 'count'), Count('count', 'names'))
model_utilities: Callable[[Owner | Handle | None, int, ArrayLike | None], Reals] = Function(
    'gw_model_utilities', Read('model', 'gw_model'), Number('target', 'size_t'), Array('coverage', 'double', 'count'), Count('count', 'coverage'), OutArray('utilities', 'double', 'count'))
model_effect_targets: Callable[[Owner | Handle | None], int] = Getter(
    'gw_model_effect_targets', 'size_t', Read('model', 'gw_model'))
model_effects: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_model_effects', Read('model', 'gw_model'), OutArray('effects', 'double', 'count'), Number('count', 'size_t'))
model_effort_scale: Callable[[Owner | Handle | None], float] = Getter(
    'gw_model_effort_scale', 'double', Read('model', 'gw_model'))
model_least_coverage: Callable[[Owner | Handle | None], float] = Getter(
    'gw_model_least_coverage', 'double', Read('model', 'gw_model'))
model_most_coverage: Callable[[Owner | Handle | None], float] = Getter(
    'gw_model_most_coverage', 'double', Read('model', 'gw_model'))
model_term_name: Callable[[Owner | Handle | None, int], str] = NameWriter(
    'gw_model_term_name', Read('model', 'gw_model'), Number('term', 'size_t'), OutBytes('buffer', 'char', 'capacity'), Number('capacity', 'size_t'), OutNumber('size', 'size_t'))
model_target_name: Callable[[Owner | Handle | None, int], str] = NameWriter(
    'gw_model_target_name', Read('model', 'gw_model'), Number('target', 'size_t'), OutBytes('buffer', 'char', 'capacity'), Number('capacity', 'size_t'), OutNumber('size', 'size_t'))
model_effect_name: Callable[[Owner | Handle | None, int], str] = NameWriter(
    'gw_model_effect_name', Read('model', 'gw_model'), Number('target', 'size_t'), OutBytes('buffer', 'char', 'capacity'), Number('capacity', 'size_t'), OutNumber('size', 'size_t'))
model_save: Callable[[Owner | Handle | None], bytes] = Writer(
    'gw_model_save', Read('model', 'gw_model'), OutBytes('buffer', 'void', 'capacity'), Number('capacity', 'size_t'), OutNumber('size', 'size_t'))
model_load: Callable[[bytes], Handle] = Function(
    'gw_model_load', Bytes('buffer', 'void', 'size'), Count('size', 'buffer'), New('model', 'gw_model'))
solve: Callable[[Owner | Handle | None, Owner | Handle | None, constants.Options], Handle] = Function(
    'gw_solve', Read('game', 'gw_game'), Read('model', 'gw_model'), Settings('options'), New('plan', 'gw_plan'))
evaluate: Callable[[Owner | Handle | None, Owner | Handle | None, ArrayLike | None, constants.Options], float] = Function(
    'gw_evaluate', Read('game', 'gw_game'), Read('model', 'gw_model'), Array('coverage', 'double', 'count'), Count('count', 'coverage'), Settings('options'), OutNumber('value', 'double'))
predict: Callable[[Owner | Handle | None, Owner | Handle | None, ArrayLike | None, constants.Options], Reals] = Function(
    'gw_predict', Read('game', 'gw_game'), Read('model', 'gw_model'), Array('coverage', 'double', 'count'), Count('count', 'coverage'), Settings('options'), OutArray('attack_probability', 'double', 'count'))
simulate: Callable[[Owner | Handle | None, Owner | Handle | None, ArrayLike | None, int, constants.Options], tuple[Reals, Reals]] = Function(
    'gw_simulate', Read('game', 'gw_game'), Read('model', 'gw_model'), Array('coverage', 'double', 'count'), Count('count', 'coverage'), Number('total', 'int64_t'), Settings('options'), OutArray('attacks', 'double', 'count'), OutArray('caught', 'double', 'count'))
plan_targets: Callable[[Owner | Handle | None], int] = Getter(
    'gw_plan_targets', 'size_t', Read('plan', 'gw_plan'))
plan_coverage: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_plan_coverage', Read('plan', 'gw_plan'), OutArray('coverage', 'double', 'count'), Number('count', 'size_t'))
plan_attack_probability: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_plan_attack_probability', Read('plan', 'gw_plan'), OutArray('attack_probability', 'double', 'count'), Number('count', 'size_t'))
plan_value: Callable[[Owner | Handle | None], float] = Getter(
    'gw_plan_value', 'double', Read('plan', 'gw_plan'))
plan_bound: Callable[[Owner | Handle | None], float] = Getter(
    'gw_plan_bound', 'double', Read('plan', 'gw_plan'))
plan_outcome: Callable[[Owner | Handle | None], constants.Outcome] = Getter(
    'gw_plan_outcome', 'gw_outcome', Read('plan', 'gw_plan'))
plan_warnings: Callable[[Owner | Handle | None], int] = Getter(
    'gw_plan_warnings', 'size_t', Read('plan', 'gw_plan'))
plan_warning: Callable[[Owner | Handle | None, int], GamewardenWarning] = Function(
    'gw_plan_warning', Read('plan', 'gw_plan'), Number('index', 'size_t'), OutWarning('warning'))
gain_evaluate: Callable[[Owner | Handle | None, Owner | Handle | None, ArrayLike | None, ArrayLike | None, constants.Options], Handle] = Function(
    'gw_gain_evaluate', Read('game', 'gw_game'), Read('model', 'gw_model'), Array('coverage', 'double', 'count'), Array('baseline', 'double', 'count'), Count('count', 'coverage'), Settings('options'), New('gain', 'gw_gain'))
gain_value: Callable[[Owner | Handle | None], float] = Getter(
    'gw_gain_value', 'double', Read('gain', 'gw_gain'))
gain_standard_error: Callable[[Owner | Handle | None], float] = Getter(
    'gw_gain_standard_error', 'double', Read('gain', 'gw_gain'))
gain_interval: Callable[[Owner | Handle | None, float], tuple[float, float]] = Function(
    'gw_gain_interval', Read('gain', 'gw_gain'), Number('confidence', 'double'), OutNumber('lower', 'double'), OutNumber('upper', 'double'))
gain_warnings: Callable[[Owner | Handle | None], int] = Getter(
    'gw_gain_warnings', 'size_t', Read('gain', 'gw_gain'))
gain_warning: Callable[[Owner | Handle | None, int], GamewardenWarning] = Function(
    'gw_gain_warning', Read('gain', 'gw_gain'), Number('index', 'size_t'), OutWarning('warning'))
regret_evaluate: Callable[[Owner | Handle | None, Owner | Handle | None, ArrayLike | None, constants.Options], float] = Function(
    'gw_regret_evaluate', Read('game', 'gw_game'), Read('model', 'gw_model'), Array('coverage', 'double', 'count'), Count('count', 'coverage'), Settings('options'), OutNumber('regret', 'double'))
regret_minimise: Callable[[Owner | Handle | None, Owner | Handle | None, constants.Options], Handle] = Function(
    'gw_regret_minimise', Read('game', 'gw_game'), Read('model', 'gw_model'), Settings('options'), New('regret', 'gw_regret'))
regret_assess: Callable[[Owner | Handle | None, Owner | Handle | None, ArrayLike | None, constants.Options], Handle] = Function(
    'gw_regret_assess', Read('game', 'gw_game'), Read('model', 'gw_model'), Array('coverage', 'double', 'count'), Count('count', 'coverage'), Settings('options'), New('regret', 'gw_regret'))
regret_relax: Callable[[Owner | Handle | None, Owner | Handle | None, int, ArrayLike | None, ArrayLike | None, constants.Options], Handle] = Function(
    'gw_regret_relax', Read('game', 'gw_game'), Read('model', 'gw_model'), Number('samples', 'size_t'), Array('attacker_reward', 'double', 'count'), Array('attacker_penalty', 'double', 'count'), Count('count', 'attacker_reward'), Settings('options'), New('regret', 'gw_regret'))
regret_survey: Callable[[Owner | Handle | None, Owner | Handle | None, constants.Options, int], Reals] = Function(
    'gw_regret_survey', Read('game', 'gw_game'), Read('model', 'gw_model'), Settings('options'), OutArray('gains', 'double', 'count'), Number('count', 'size_t'))
regret_targets: Callable[[Owner | Handle | None], int] = Getter(
    'gw_regret_targets', 'size_t', Read('regret', 'gw_regret'))
regret_coverage: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_regret_coverage', Read('regret', 'gw_regret'), OutArray('coverage', 'double', 'count'), Number('count', 'size_t'))
regret_value: Callable[[Owner | Handle | None], float] = Getter(
    'gw_regret_value', 'double', Read('regret', 'gw_regret'))
regret_lower_bound: Callable[[Owner | Handle | None], float] = Getter(
    'gw_regret_lower_bound', 'double', Read('regret', 'gw_regret'))
regret_upper_bound: Callable[[Owner | Handle | None], float] = Getter(
    'gw_regret_upper_bound', 'double', Read('regret', 'gw_regret'))
regret_worst_case: Callable[[Owner | Handle | None, int], tuple[Reals, Reals]] = Function(
    'gw_regret_worst_case', Read('regret', 'gw_regret'), OutArray('attacker_reward', 'double', 'count'), OutArray('attacker_penalty', 'double', 'count'), Number('count', 'size_t'))
regret_outcome: Callable[[Owner | Handle | None], constants.Outcome] = Getter(
    'gw_regret_outcome', 'gw_outcome', Read('regret', 'gw_regret'))
regret_warnings: Callable[[Owner | Handle | None], int] = Getter(
    'gw_regret_warnings', 'size_t', Read('regret', 'gw_regret'))
regret_warning: Callable[[Owner | Handle | None, int], GamewardenWarning] = Function(
    'gw_regret_warning', Read('regret', 'gw_regret'), Number('index', 'size_t'), OutWarning('warning'))
commit: Callable[[int, int, ArrayLike | None, ArrayLike | None, constants.Options], tuple[Reals, int, float]] = Function(
    'gw_commit', Number('leader_actions', 'size_t'), Number('follower_actions', 'size_t'), Array('leader', 'double', 'leader_actions', 'follower_actions'), Array('follower', 'double', 'leader_actions', 'follower_actions'), Settings('options'), OutArray('strategy', 'double', 'leader_actions'), OutNumber('response', 'size_t'), OutNumber('value', 'double'))
history_create: Callable[[ArrayLike | None, ArrayLike | None, ArrayLike | None, ArrayLike | None], Handle] = Function(
    'gw_history_create', Count('rows', 'round'), Array('round', 'int64_t', 'rows'), Array('target', 'size_t', 'rows'), Array('coverage', 'double', 'rows'), Array('attacks', 'double', 'rows'), New('history', 'gw_history'))
history_rows: Callable[[Owner | Handle | None], int] = Getter(
    'gw_history_rows', 'size_t', Read('history', 'gw_history'))
history_add_feature: Callable[[Owner | Handle | None, str, ArrayLike | None], None] = Function(
    'gw_history_add_feature', Changed('history', 'gw_history'), Text('name'), Array('values', 'double', 'count'), Count('count', 'values'))
history_set_effort: Callable[[Owner | Handle | None, ArrayLike | None], None] = Function(
    'gw_history_set_effort', Changed('history', 'gw_history'), Array('effort', 'double', 'count'), Count('count', 'effort'))
history_set_detection: Callable[[Owner | Handle | None, ArrayLike | None], None] = Function(
    'gw_history_set_detection', Changed('history', 'gw_history'), Array('detection', 'double', 'count'), Count('count', 'detection'))
history_set_caught: Callable[[Owner | Handle | None, ArrayLike | None], None] = Function(
    'gw_history_set_caught', Changed('history', 'gw_history'), Array('caught', 'double', 'count'), Count('count', 'caught'))
history_set_names: Callable[[Owner | Handle | None, Iterable[str] | None], None] = Function(
    'gw_history_set_names', Changed('history', 'gw_history'), Names('names', 'char', 'count'), Count('count', 'names'))
history_set_coordinates: Callable[[Owner | Handle | None, ArrayLike | None, ArrayLike | None], None] = Function(
    'gw_history_set_coordinates', Changed('history', 'gw_history'), Array('x', 'double', 'count'), Array('y', 'double', 'count'), Count('count', 'x'))
history_expected_attacks: Callable[[Owner | Handle | None, Owner | Handle | None, constants.Options, int], Reals] = Function(
    'gw_history_expected_attacks', Read('history', 'gw_history'), Read('model', 'gw_model'), Settings('options'), OutArray('attacks', 'double', 'count'), Number('count', 'size_t'))
fit_qr: Callable[[Owner | Handle | None, constants.Options], Handle] = Function(
    'gw_fit_qr', Read('history', 'gw_history'), Settings('options'), New('fit', 'gw_fit'))
fit_suqr: Callable[[Owner | Handle | None, Iterable[str] | None, constants.Options], Handle] = Function(
    'gw_fit_suqr', Read('history', 'gw_history'), Count('terms', 'names'), Names('names', 'char', 'terms'), Settings('options'), New('fit', 'gw_fit'))
fit_psu: Callable[[Owner | Handle | None, Iterable[str] | None, constants.Options], Handle] = Function(
    'gw_fit_psu', Read('history', 'gw_history'), Count('terms', 'names'), Names('names', 'char', 'terms'), Settings('options'), New('fit', 'gw_fit'))
fit_sharp: Callable[[Owner | Handle | None, Iterable[str] | None, constants.Options], Handle] = Function(
    'gw_fit_sharp', Read('history', 'gw_history'), Count('terms', 'names'), Names('names', 'char', 'terms'), Settings('options'), New('fit', 'gw_fit'))
fit_polynomial: Callable[[Owner | Handle | None, int, constants.Options], Handle] = Function(
    'gw_fit_polynomial', Read('history', 'gw_history'), Number('degree', 'size_t'), Settings('options'), New('fit', 'gw_fit'))
fit_lipschitz: Callable[[Owner | Handle | None, float, float, constants.Options], Handle] = Function(
    'gw_fit_lipschitz', Read('history', 'gw_history'), Number('lipschitz', 'double'), Number('utility_error', 'double'), Settings('options'), New('fit', 'gw_fit'))
fit_model: Callable[[Owner | Handle | None], Handle] = Function(
    'gw_fit_model', Read('fit', 'gw_fit'), New('model', 'gw_model'))
fit_log_likelihood: Callable[[Owner | Handle | None], float] = Getter(
    'gw_fit_log_likelihood', 'double', Read('fit', 'gw_fit'))
fit_aic: Callable[[Owner | Handle | None], float] = Getter(
    'gw_fit_aic', 'double', Read('fit', 'gw_fit'))
fit_outcome: Callable[[Owner | Handle | None], constants.Outcome] = Getter(
    'gw_fit_outcome', 'gw_outcome', Read('fit', 'gw_fit'))
fit_warnings: Callable[[Owner | Handle | None], int] = Getter(
    'gw_fit_warnings', 'size_t', Read('fit', 'gw_fit'))
fit_warning: Callable[[Owner | Handle | None, int], GamewardenWarning] = Function(
    'gw_fit_warning', Read('fit', 'gw_fit'), Number('index', 'size_t'), OutWarning('warning'))
fit_variance: Callable[[Owner | Handle | None], constants.Variance] = Getter(
    'gw_fit_variance', 'gw_variance', Read('fit', 'gw_fit'))
fit_clusters: Callable[[Owner | Handle | None], int] = Getter(
    'gw_fit_clusters', 'size_t', Read('fit', 'gw_fit'))
fit_terms: Callable[[Owner | Handle | None], int] = Getter(
    'gw_fit_terms', 'size_t', Read('fit', 'gw_fit'))
fit_weights: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_fit_weights', Read('fit', 'gw_fit'), OutArray('weights', 'double', 'count'), Number('count', 'size_t'))
fit_standard_errors: Callable[[Owner | Handle | None, constants.Variance, int], Reals] = Function(
    'gw_fit_standard_errors', Read('fit', 'gw_fit'), Number('variance', 'gw_variance'), OutArray('standard_errors', 'double', 'count'), Number('count', 'size_t'))
fit_covariance: Callable[[Owner | Handle | None, constants.Variance, int], Reals] = Function(
    'gw_fit_covariance', Read('fit', 'gw_fit'), Number('variance', 'gw_variance'), OutArray('covariance', 'double', 'count'), Number('count', 'size_t'))
fit_p_values: Callable[[Owner | Handle | None, constants.Variance, int], Reals] = Function(
    'gw_fit_p_values', Read('fit', 'gw_fit'), Number('variance', 'gw_variance'), OutArray('p_values', 'double', 'count'), Number('count', 'size_t'))
fit_intervals: Callable[[Owner | Handle | None, constants.Variance, float, int], tuple[Reals, Reals]] = Function(
    'gw_fit_intervals', Read('fit', 'gw_fit'), Number('variance', 'gw_variance'), Number('confidence', 'double'), OutArray('lower', 'double', 'count'), OutArray('upper', 'double', 'count'), Number('count', 'size_t'))
fit_effort_scale_interval: Callable[[Owner | Handle | None, float], tuple[float, float]] = Function(
    'gw_fit_effort_scale_interval', Read('fit', 'gw_fit'), Number('confidence', 'double'), OutNumber('lower', 'double'), OutNumber('upper', 'double'))
fit_shrinkage: Callable[[Owner | Handle | None], float] = Getter(
    'gw_fit_shrinkage', 'double', Read('fit', 'gw_fit'))
fit_smoothing: Callable[[Owner | Handle | None], float] = Getter(
    'gw_fit_smoothing', 'double', Read('fit', 'gw_fit'))
fit_utility_error: Callable[[Owner | Handle | None, float], tuple[float, float]] = Function(
    'gw_fit_utility_error', Read('fit', 'gw_fit'), Number('confidence', 'double'), OutNumber('utility_error', 'double'), OutNumber('value_loss_bound', 'double'))
validate: Callable[[Owner | Handle | None, constants.Attacker, Iterable[str] | None, constants.Options], tuple[float, float]] = Function(
    'gw_validate', Read('history', 'gw_history'), Number('attacker', 'gw_attacker'), Count('terms', 'names'), Names('names', 'char', 'terms'), Settings('options'), OutNumber('log_likelihood', 'double'), OutNumber('attacks', 'double'))
score_create: Callable[[Owner | Handle | None, constants.Attacker, Iterable[str] | None, constants.Options], Handle] = Function(
    'gw_score_create', Read('history', 'gw_history'), Number('attacker', 'gw_attacker'), Count('terms', 'names'), Names('names', 'char', 'terms'), Settings('options'), New('score', 'gw_score'))
score_create_baseline: Callable[[Owner | Handle | None, constants.Baseline, constants.Options], Handle] = Function(
    'gw_score_create_baseline', Read('history', 'gw_history'), Number('baseline', 'gw_baseline'), Settings('options'), New('score', 'gw_score'))
score_log_likelihood: Callable[[Owner | Handle | None], float] = Getter(
    'gw_score_log_likelihood', 'double', Read('score', 'gw_score'))
score_attacks: Callable[[Owner | Handle | None], float] = Getter(
    'gw_score_attacks', 'double', Read('score', 'gw_score'))
score_top_tenth: Callable[[Owner | Handle | None], float] = Getter(
    'gw_score_top_tenth', 'double', Read('score', 'gw_score'))
score_warnings: Callable[[Owner | Handle | None], int] = Getter(
    'gw_score_warnings', 'size_t', Read('score', 'gw_score'))
score_warning: Callable[[Owner | Handle | None, int], GamewardenWarning] = Function(
    'gw_score_warning', Read('score', 'gw_score'), Number('index', 'size_t'), OutWarning('warning'))
score_gain: Callable[[Owner | Handle | None, Owner | Handle | None], tuple[float, float]] = Function(
    'gw_score_gain', Read('score', 'gw_score'), Read('other', 'gw_score'), OutNumber('gain', 'double'), OutNumber('standard_error', 'double'))
design_polynomial: Callable[[Owner | Handle | None, Owner | Handle | None, int, float, float, constants.Options], Handle] = Function(
    'gw_design_polynomial', Read('game', 'gw_game'), Read('guess', 'gw_model'), Number('degree', 'size_t'), Number('utility_error', 'double'), Number('confidence', 'double'), Settings('options'), New('design', 'gw_design'))
design_lipschitz: Callable[[Owner | Handle | None, Owner | Handle | None, float, float, float, constants.Options], Handle] = Function(
    'gw_design_lipschitz', Read('game', 'gw_game'), Read('guess', 'gw_model'), Number('lipschitz', 'double'), Number('utility_error', 'double'), Number('confidence', 'double'), Settings('options'), New('design', 'gw_design'))
design_targets: Callable[[Owner | Handle | None], int] = Getter(
    'gw_design_targets', 'size_t', Read('design', 'gw_design'))
design_strategies: Callable[[Owner | Handle | None], int] = Getter(
    'gw_design_strategies', 'size_t', Read('design', 'gw_design'))
design_coverage: Callable[[Owner | Handle | None, int, int], Reals] = Function(
    'gw_design_coverage', Read('design', 'gw_design'), Number('strategy', 'size_t'), OutArray('coverage', 'double', 'count'), Number('count', 'size_t'))
design_attacks_needed: Callable[[Owner | Handle | None], float] = Getter(
    'gw_design_attacks_needed', 'double', Read('design', 'gw_design'))
design_warnings: Callable[[Owner | Handle | None], int] = Getter(
    'gw_design_warnings', 'size_t', Read('design', 'gw_design'))
design_warning: Callable[[Owner | Handle | None, int], GamewardenWarning] = Function(
    'gw_design_warning', Read('design', 'gw_design'), Number('index', 'size_t'), OutWarning('warning'))
roster_create: Callable[[ArrayLike | None, bytes], Handle] = Function(
    'gw_roster_create', Count('targets', 'coverage'), Array('coverage', 'double', 'targets'), Bytes('key', 'uint8_t', 'key_size'), Count('key_size', 'key'), New('roster', 'gw_roster'))
roster_most_patrols: Callable[[Owner | Handle | None], int] = Getter(
    'gw_roster_most_patrols', 'size_t', Read('roster', 'gw_roster'))
roster_draw: Callable[[Owner | Handle | None, int, int], tuple[Integers, int]] = Function(
    'gw_roster_draw', Read('roster', 'gw_roster'), Number('day', 'int64_t'), OutArray('targets', 'size_t', 'capacity'), Number('capacity', 'size_t'), OutNumber('count', 'size_t'))
network_create: Callable[[Iterable[str] | None, Iterable[str] | None, ArrayLike | None, ArrayLike | None, Iterable[str] | None, ArrayLike | None], Handle] = Function(
    'gw_network_create', Count('legs', 'from'), Names('from', 'char', 'legs'), Names('to', 'char', 'legs'), Array('minutes', 'double', 'legs'), Array('effort', 'double', 'legs'), Names('target', 'char', 'legs'), Array('one_way', 'int32_t', 'legs'), New('network', 'gw_network'))
network_create_tours: Callable[[Iterable[str] | None, Iterable[str] | None, Iterable[str] | None, ArrayLike | None, ArrayLike | None], Handle] = Function(
    'gw_network_create_tours', Count('rows', 'team'), Names('team', 'char', 'rows'), Names('tour', 'char', 'rows'), Names('target', 'char', 'rows'), Array('effort', 'double', 'rows'), Array('coverage', 'double', 'rows'), New('network', 'gw_network'))
network_set_teams: Callable[[Owner | Handle | None, Iterable[str] | None, ArrayLike | None, Iterable[str] | None, Iterable[str] | None, ArrayLike | None], None] = Function(
    'gw_network_set_teams', Changed('network', 'gw_network'), Count('teams', 'team'), Names('team', 'char', 'teams'), Array('patrols', 'double', 'teams'), Names('start', 'char', 'teams'), Names('end', 'char', 'teams'), Array('minutes', 'double', 'teams'))
network_set_locations: Callable[[Owner | Handle | None, Iterable[str] | None, ArrayLike | None, ArrayLike | None], None] = Function(
    'gw_network_set_locations', Changed('network', 'gw_network'), Count('places', 'place'), Names('place', 'char', 'places'), Array('longitude', 'double', 'places'), Array('latitude', 'double', 'places'))
network_set_shapes: Callable[[Owner | Handle | None, ArrayLike | None, ArrayLike | None, ArrayLike | None], None] = Function(
    'gw_network_set_shapes', Changed('network', 'gw_network'), Count('points', 'leg'), Array('leg', 'size_t', 'points'), Array('longitude', 'double', 'points'), Array('latitude', 'double', 'points'))
solve_routes: Callable[[Owner | Handle | None, Owner | Handle | None, Owner | Handle | None, constants.Options], Handle] = Function(
    'gw_solve_routes', Read('game', 'gw_game'), Read('model', 'gw_model'), Read('network', 'gw_network'), Settings('options'), New('plan', 'gw_route_plan'))
route_plan_value: Callable[[Owner | Handle | None], float] = Getter(
    'gw_route_plan_value', 'double', Read('plan', 'gw_route_plan'))
route_plan_bound: Callable[[Owner | Handle | None], float] = Getter(
    'gw_route_plan_bound', 'double', Read('plan', 'gw_route_plan'))
route_plan_unpatrolled_value: Callable[[Owner | Handle | None], float] = Getter(
    'gw_route_plan_unpatrolled_value', 'double', Read('plan', 'gw_route_plan'))
route_plan_time_used: Callable[[Owner | Handle | None], float] = Getter(
    'gw_route_plan_time_used', 'double', Read('plan', 'gw_route_plan'))
route_plan_outcome: Callable[[Owner | Handle | None], constants.Outcome] = Getter(
    'gw_route_plan_outcome', 'gw_outcome', Read('plan', 'gw_route_plan'))
route_plan_warnings: Callable[[Owner | Handle | None], int] = Getter(
    'gw_route_plan_warnings', 'size_t', Read('plan', 'gw_route_plan'))
route_plan_warning: Callable[[Owner | Handle | None, int], GamewardenWarning] = Function(
    'gw_route_plan_warning', Read('plan', 'gw_route_plan'), Number('index', 'size_t'), OutWarning('warning'))
route_plan_targets: Callable[[Owner | Handle | None], int] = Getter(
    'gw_route_plan_targets', 'size_t', Read('plan', 'gw_route_plan'))
route_plan_coverage: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_route_plan_coverage', Read('plan', 'gw_route_plan'), OutArray('coverage', 'double', 'count'), Number('count', 'size_t'))
route_plan_attack_probability: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_route_plan_attack_probability', Read('plan', 'gw_route_plan'), OutArray('attack_probability', 'double', 'count'), Number('count', 'size_t'))
route_plan_reachable: Callable[[Owner | Handle | None, int], Integers] = Function(
    'gw_route_plan_reachable', Read('plan', 'gw_route_plan'), OutArray('reachable', 'int32_t', 'count'), Number('count', 'size_t'))
route_plan_teams: Callable[[Owner | Handle | None], int] = Getter(
    'gw_route_plan_teams', 'size_t', Read('plan', 'gw_route_plan'))
route_plan_routes: Callable[[Owner | Handle | None], int] = Getter(
    'gw_route_plan_routes', 'size_t', Read('plan', 'gw_route_plan'))
route_plan_summary: Callable[[Owner | Handle | None, int], tuple[Integers, Reals, Reals]] = Function(
    'gw_route_plan_summary', Read('plan', 'gw_route_plan'), OutArray('team', 'size_t', 'count'), OutArray('probability', 'double', 'count'), OutArray('minutes', 'double', 'count'), Number('count', 'size_t'))
route_plan_itinerary_length: Callable[[Owner | Handle | None, int], int] = Getter(
    'gw_route_plan_itinerary_length', 'size_t', Read('plan', 'gw_route_plan'), Number('route', 'size_t'))
route_plan_itinerary: Callable[[Owner | Handle | None, int, int], tuple[Integers, Reals]] = Function(
    'gw_route_plan_itinerary', Read('plan', 'gw_route_plan'), Number('route', 'size_t'), OutArray('places', 'size_t', 'count'), OutArray('minutes', 'double', 'count'), Number('count', 'size_t'))
route_plan_places: Callable[[Owner | Handle | None], int] = Getter(
    'gw_route_plan_places', 'size_t', Read('plan', 'gw_route_plan'))
route_plan_locations: Callable[[Owner | Handle | None, int], tuple[Reals, Reals]] = Function(
    'gw_route_plan_locations', Read('plan', 'gw_route_plan'), OutArray('longitude', 'double', 'count'), OutArray('latitude', 'double', 'count'), Number('count', 'size_t'))
route_plan_track_length: Callable[[Owner | Handle | None, int], int] = Getter(
    'gw_route_plan_track_length', 'size_t', Read('plan', 'gw_route_plan'), Number('route', 'size_t'))
route_plan_track: Callable[[Owner | Handle | None, int, int], tuple[Reals, Reals]] = Function(
    'gw_route_plan_track', Read('plan', 'gw_route_plan'), Number('route', 'size_t'), OutArray('longitude', 'double', 'count'), OutArray('latitude', 'double', 'count'), Number('count', 'size_t'))
route_plan_target_name: Callable[[Owner | Handle | None, int], str] = NameWriter(
    'gw_route_plan_target_name', Read('plan', 'gw_route_plan'), Number('target', 'size_t'), OutBytes('buffer', 'char', 'capacity'), Number('capacity', 'size_t'), OutNumber('size', 'size_t'))
route_plan_team_name: Callable[[Owner | Handle | None, int], str] = NameWriter(
    'gw_route_plan_team_name', Read('plan', 'gw_route_plan'), Number('team', 'size_t'), OutBytes('buffer', 'char', 'capacity'), Number('capacity', 'size_t'), OutNumber('size', 'size_t'))
route_plan_place_name: Callable[[Owner | Handle | None, int], str] = NameWriter(
    'gw_route_plan_place_name', Read('plan', 'gw_route_plan'), Number('place', 'size_t'), OutBytes('buffer', 'char', 'capacity'), Number('capacity', 'size_t'), OutNumber('size', 'size_t'))
route_plan_tour_name: Callable[[Owner | Handle | None, int], str] = NameWriter(
    'gw_route_plan_tour_name', Read('plan', 'gw_route_plan'), Number('route', 'size_t'), OutBytes('buffer', 'char', 'capacity'), Number('capacity', 'size_t'), OutNumber('size', 'size_t'))
route_plan_draw: Callable[[Owner | Handle | None, bytes, int, int], Integers] = Function(
    'gw_route_plan_draw', Read('plan', 'gw_route_plan'), Bytes('key', 'uint8_t', 'key_size'), Count('key_size', 'key'), Number('day', 'int64_t'), OutArray('routes', 'size_t', 'count'), Number('count', 'size_t'))
route_plan_save: Callable[[Owner | Handle | None], bytes] = Writer(
    'gw_route_plan_save', Read('plan', 'gw_route_plan'), OutBytes('buffer', 'void', 'capacity'), Number('capacity', 'size_t'), OutNumber('size', 'size_t'))
route_plan_load: Callable[[bytes], Handle] = Function(
    'gw_route_plan_load', Bytes('buffer', 'void', 'size'), Count('size', 'buffer'), New('plan', 'gw_route_plan'))
arm_create: Callable[[ArrayLike | None, ArrayLike | None, ArrayLike | None, ArrayLike | None, ArrayLike | None], Handle] = Function(
    'gw_arm_create', Count('states', 'belief'), Count('levels', 'reward'), Array('passive', 'double', 'states', 'states'), Array('active', 'double', 'states', 'states'), Array('observation', 'double', 'states', 'levels'), Array('reward', 'double', 'levels'), Array('belief', 'double', 'states'), New('arm', 'gw_arm'))
arm_states: Callable[[Owner | Handle | None], int] = Getter(
    'gw_arm_states', 'size_t', Read('arm', 'gw_arm'))
arm_levels: Callable[[Owner | Handle | None], int] = Getter(
    'gw_arm_levels', 'size_t', Read('arm', 'gw_arm'))
arm_passive: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_arm_passive', Read('arm', 'gw_arm'), OutArray('passive', 'double', 'count'), Number('count', 'size_t'))
arm_active: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_arm_active', Read('arm', 'gw_arm'), OutArray('active', 'double', 'count'), Number('count', 'size_t'))
arm_observation: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_arm_observation', Read('arm', 'gw_arm'), OutArray('observation', 'double', 'count'), Number('count', 'size_t'))
arm_reward: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_arm_reward', Read('arm', 'gw_arm'), OutArray('reward', 'double', 'count'), Number('count', 'size_t'))
arm_belief: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_arm_belief', Read('arm', 'gw_arm'), OutArray('belief', 'double', 'count'), Number('count', 'size_t'))
arm_set_belief: Callable[[Owner | Handle | None, ArrayLike | None], None] = Function(
    'gw_arm_set_belief', Changed('arm', 'gw_arm'), Array('belief', 'double', 'count'), Count('count', 'belief'))
arm_observe: Callable[[Owner | Handle | None, ArrayLike | None], float] = Function(
    'gw_arm_observe', Changed('arm', 'gw_arm'), Array('observations', 'int32_t', 'rounds'), Count('rounds', 'observations'), OutNumber('log_likelihood', 'double'))
arm_check: Callable[[Owner | Handle | None, float, constants.Options, int], tuple[constants.Indexable, float, float, Reals]] = Function(
    'gw_arm_check', Read('arm', 'gw_arm'), Number('discount', 'double'), Settings('options'), OutNumber('indexable', 'gw_indexable'), OutNumber('passive_at', 'double'), OutNumber('active_at', 'double'), OutArray('belief', 'double', 'count'), Number('count', 'size_t'))
arm_indices: Callable[[Iterable[Owner], float, constants.Options], tuple[Reals, Reals, list[constants.Indexable]]] = Function(
    'gw_arm_indices', Handles('arms', 'gw_arm', 'count'), Count('count', 'arms'), Number('discount', 'double'), Settings('options'), OutArray('index', 'double', 'count'), OutArray('error_bound', 'double', 'count'), OutArray('indexable', 'gw_indexable', 'count'))
arm_solve: Callable[[Owner | Handle | None, float, float, constants.Options], Handle] = Function(
    'gw_arm_solve', Read('arm', 'gw_arm'), Number('discount', 'double'), Number('subsidy', 'double'), Settings('options'), New('policy', 'gw_policy'))
policy_states: Callable[[Owner | Handle | None], int] = Getter(
    'gw_policy_states', 'size_t', Read('policy', 'gw_policy'))
policy_vectors: Callable[[Owner | Handle | None], int] = Getter(
    'gw_policy_vectors', 'size_t', Read('policy', 'gw_policy'))
policy_passive_vectors: Callable[[Owner | Handle | None], int] = Getter(
    'gw_policy_passive_vectors', 'size_t', Read('policy', 'gw_policy'))
policy_alpha: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_policy_alpha', Read('policy', 'gw_policy'), OutArray('alpha', 'double', 'count'), Number('count', 'size_t'))
policy_evaluate: Callable[[Owner | Handle | None, ArrayLike | None], tuple[float, int]] = Function(
    'gw_policy_evaluate', Read('policy', 'gw_policy'), Array('belief', 'double', 'count'), Count('count', 'belief'), OutNumber('value', 'double'), OutNumber('patrols', 'int32_t'))
policy_error_bound: Callable[[Owner | Handle | None], float] = Getter(
    'gw_policy_error_bound', 'double', Read('policy', 'gw_policy'))
policy_outcome: Callable[[Owner | Handle | None], constants.Outcome] = Getter(
    'gw_policy_outcome', 'gw_outcome', Read('policy', 'gw_policy'))
patrol_fit_create: Callable[[int, int, ArrayLike | None, int, ArrayLike | None, constants.Options], Handle] = Function(
    'gw_patrol_fit_create', Number('sites', 'size_t'), Number('rounds', 'size_t'), Array('observations', 'int32_t', 'sites', 'rounds'), Number('states', 'size_t'), Count('levels', 'reward'), Array('reward', 'double', 'levels'), Settings('options'), New('fit', 'gw_patrol_fit'))
patrol_fit_sites: Callable[[Owner | Handle | None], int] = Getter(
    'gw_patrol_fit_sites', 'size_t', Read('fit', 'gw_patrol_fit'))
patrol_fit_arm: Callable[[Owner | Handle | None, int], Handle] = Function(
    'gw_patrol_fit_arm', Read('fit', 'gw_patrol_fit'), Number('site', 'size_t'), New('arm', 'gw_arm'))
patrol_fit_initial: Callable[[Owner | Handle | None, int, int], Reals] = Function(
    'gw_patrol_fit_initial', Read('fit', 'gw_patrol_fit'), Number('site', 'size_t'), OutArray('initial', 'double', 'count'), Number('count', 'size_t'))
patrol_fit_log_likelihood: Callable[[Owner | Handle | None], float] = Getter(
    'gw_patrol_fit_log_likelihood', 'double', Read('fit', 'gw_patrol_fit'))
patrol_fit_outcome: Callable[[Owner | Handle | None], constants.Outcome] = Getter(
    'gw_patrol_fit_outcome', 'gw_outcome', Read('fit', 'gw_patrol_fit'))
patrol_fit_warnings: Callable[[Owner | Handle | None], int] = Getter(
    'gw_patrol_fit_warnings', 'size_t', Read('fit', 'gw_patrol_fit'))
patrol_fit_warning: Callable[[Owner | Handle | None, int], GamewardenWarning] = Function(
    'gw_patrol_fit_warning', Read('fit', 'gw_patrol_fit'), Number('index', 'size_t'), OutWarning('warning'))
planner_create_restless: Callable[[constants.Method, Iterable[Owner], int, float, constants.Options], Handle] = Function(
    'gw_planner_create_restless', Number('method', 'gw_method'), Count('sites', 'arms'), Handles('arms', 'gw_arm', 'sites'), Number('patrols', 'size_t'), Number('discount', 'double'), Settings('options'), New('planner', 'gw_planner'))
planner_create_extraction: Callable[[constants.Method, int, ArrayLike | None, ArrayLike | None, float, int, constants.Options], Handle] = Function(
    'gw_planner_create_extraction', Number('method', 'gw_method'), Count('sites', 'penalty'), Number('levels', 'size_t'), Array('penalty', 'double', 'sites'), Array('prior', 'double', 'sites', 'levels'), Number('lambda', 'double'), Number('horizon', 'size_t'), Settings('options'), New('planner', 'gw_planner'))
planner_clone: Callable[[Owner | Handle | None], Handle] = Function(
    'gw_planner_clone', Read('planner', 'gw_planner'), New('clone', 'gw_planner'))
planner_save: Callable[[Owner | Handle | None], bytes] = Writer(
    'gw_planner_save', Read('planner', 'gw_planner'), OutBytes('buffer', 'void', 'capacity'), Number('capacity', 'size_t'), OutNumber('size', 'size_t'))
planner_load: Callable[[bytes], Handle] = Function(
    'gw_planner_load', Bytes('buffer', 'void', 'size'), Count('size', 'buffer'), New('planner', 'gw_planner'))
planner_method: Callable[[Owner | Handle | None], constants.Method] = Getter(
    'gw_planner_method', 'gw_method', Read('planner', 'gw_planner'))
planner_sites: Callable[[Owner | Handle | None], int] = Getter(
    'gw_planner_sites', 'size_t', Read('planner', 'gw_planner'))
planner_patrols: Callable[[Owner | Handle | None], int] = Getter(
    'gw_planner_patrols', 'size_t', Read('planner', 'gw_planner'))
planner_horizon: Callable[[Owner | Handle | None], int] = Getter(
    'gw_planner_horizon', 'size_t', Read('planner', 'gw_planner'))
planner_rounds: Callable[[Owner | Handle | None], int] = Getter(
    'gw_planner_rounds', 'size_t', Read('planner', 'gw_planner'))
planner_set_names: Callable[[Owner | Handle | None, Iterable[str] | None], None] = Function(
    'gw_planner_set_names', Changed('planner', 'gw_planner'), Names('names', 'char', 'count'), Count('count', 'names'))
planner_site_name: Callable[[Owner | Handle | None, int], str] = NameWriter(
    'gw_planner_site_name', Read('planner', 'gw_planner'), Number('site', 'size_t'), OutBytes('buffer', 'char', 'capacity'), Number('capacity', 'size_t'), OutNumber('size', 'size_t'))
planner_next: Callable[[Owner | Handle | None, constants.Options, int], Integers] = Function(
    'gw_planner_next', Changed('planner', 'gw_planner'), Settings('options'), OutArray('sites', 'size_t', 'count'), Number('count', 'size_t'))
planner_values: Callable[[Owner | Handle | None, int], Reals] = Reader(
    'gw_planner_values', Read('planner', 'gw_planner'), OutArray('values', 'double', 'count'), Number('count', 'size_t'))
planner_warnings: Callable[[Owner | Handle | None], int] = Getter(
    'gw_planner_warnings', 'size_t', Read('planner', 'gw_planner'))
planner_warning: Callable[[Owner | Handle | None, int], GamewardenWarning] = Function(
    'gw_planner_warning', Read('planner', 'gw_planner'), Number('index', 'size_t'), OutWarning('warning'))
planner_grouped_warnings: Callable[[Owner | Handle | None], int] = Getter(
    'gw_planner_grouped_warnings', 'size_t', Read('planner', 'gw_planner'))
planner_grouped_warning: Callable[[Owner | Handle | None, int], GamewardenWarning] = Function(
    'gw_planner_grouped_warning', Read('planner', 'gw_planner'), Number('index', 'size_t'), OutWarning('warning'))
planner_observe: Callable[[Owner | Handle | None, ArrayLike | None, ArrayLike | None], None] = Function(
    'gw_planner_observe', Changed('planner', 'gw_planner'), Array('sites', 'size_t', 'count'), Array('observations', 'size_t', 'count'), Count('count', 'sites'))
planner_simulate: Callable[[Owner | Handle | None, int, int, constants.Options], tuple[float, float, Reals]] = Function(
    'gw_planner_simulate', Read('planner', 'gw_planner'), Number('rounds', 'size_t'), Number('runs', 'size_t'), Settings('options'), OutNumber('mean', 'double'), OutNumber('standard_error', 'double'), OutArray('rewards', 'double', 'runs'))
planner_arm: Callable[[Owner | Handle | None, int], Handle] = Function(
    'gw_planner_arm', Read('planner', 'gw_planner'), Number('site', 'size_t'), New('arm', 'gw_arm'))
planner_bound: Callable[[Owner | Handle | None, int, constants.Options], float] = Function(
    'gw_planner_bound', Read('planner', 'gw_planner'), Number('rounds', 'size_t'), Settings('options'), OutNumber('bound', 'double'))
planner_tabulate: Callable[[Owner | Handle | None, float, constants.Options], None] = Function(
    'gw_planner_tabulate', Changed('planner', 'gw_planner'), Number('accuracy', 'double'), Settings('options'))
planner_levels: Callable[[Owner | Handle | None], int] = Getter(
    'gw_planner_levels', 'size_t', Read('planner', 'gw_planner'))
planner_posterior: Callable[[Owner | Handle | None, constants.Options, int], tuple[float, Reals]] = Function(
    'gw_planner_posterior', Read('planner', 'gw_planner'), Settings('options'), OutNumber('disagreement', 'double'), OutArray('marginals', 'double', 'count'), Number('count', 'size_t'))

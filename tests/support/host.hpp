// The C interface as the tests use it: handles that destroy themselves, and failures that throw.
#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "gamewarden.h"
#include "support/heap.hpp"

namespace test {

using Index = std::size_t;
using Vector = std::vector<double>;
using Weights = std::vector<std::pair<const char*, double>>;
using Terms = std::vector<const char*>;

// Converts to the raw handle, and copies share it.
template <class Object>
struct Handle : std::shared_ptr<Object> {
  operator Object*() const { return this->get(); }
};

using Options = Handle<gw_options>;
using Game = Handle<gw_game>;
using Model = Handle<gw_model>;
using History = Handle<gw_history>;

struct Failure : std::runtime_error {
  explicit Failure(const gw_error& cause) : std::runtime_error(cause.message), error(cause) {}
  gw_error error;
};

// Of the calls that fail or take options, since this was last reset.
inline std::atomic<std::int64_t> most_bytes_of_a_call;

template <class Function, class... Inputs>
void call(Function function, Inputs... inputs) {
  gw_error error;
  gw_status status = GW_OK;
  const std::int64_t bytes = heap::peak_of([&] { status = function(inputs..., &error); });
  if (status != GW_OK || (std::is_same_v<Inputs, const gw_options*> || ...))
    most_bytes_of_a_call = std::max(most_bytes_of_a_call.load(), bytes);
  REQUIRE(status == error.code);
  if (status != GW_OK) throw Failure(error);
}

template <class Object, class Function, class... Inputs>
Handle<Object> create(void (*destroy)(Object*), Function function, Inputs... inputs) {
  Object* object = nullptr;
  call(function, inputs..., &object);
  return {std::shared_ptr<Object>(object, destroy)};
}

template <class Function, class... Inputs>
Vector numbers(Index count, Function function, Inputs... inputs) {
  Vector values(count);
  call(function, inputs..., values.data(), count);
  return values;
}

// Checks that the attempt fails with this code, and a message that starts so.
void check_refused(gw_status code, const std::string& start, const std::function<void()>& attempt);
#define CHECK_REFUSED(code, start, ...) test::check_refused(code, start, [&] { __VA_ARGS__; })

#define CHECK_NEAR(actual, expected, tolerance) CHECK_LE(test::distance(actual, expected), tolerance)
double distance(double a, double b);
// The largest over the elements; infinite for NaN or different lengths.
double distance(const Vector& a, const Vector& b);
double total(const Vector& values);
inline const double* or_null(const Vector& values) { return values.empty() ? nullptr : values.data(); }

Options options(const std::vector<std::pair<gw_option, std::int64_t>>& integers = {});
Options real_option(gw_option option, double value);

struct GameData {
  double resources = 0;
  Vector attacker_reward{};
  Vector attacker_penalty{};
  Vector defender_reward{};
  Vector defender_penalty{};
  Vector coverage_min{};
  Vector coverage_max{};

  Index targets() const { return attacker_reward.size(); }
  double lowest(Index t) const { return coverage_min.empty() ? 0 : coverage_min[t]; }
  double highest(Index t) const { return coverage_max.empty() ? 1 : coverage_max[t]; }
  double attacker_utility(Index t, double x) const {
    return x * attacker_penalty[t] + (1 - x) * attacker_reward[t];
  }
  double defender_utility(Index t, double x) const {
    return defender_reward.empty() ? -attacker_utility(t, x)
                                   : x * defender_reward[t] + (1 - x) * defender_penalty[t];
  }
  bool allows(const Vector& coverage) const;
  // Every payoff times `unit`, plus `origin`.
  GameData in_unit(double unit, double origin = 0) const;
  Game game() const;
};

Model rational();
Model maximin();
Model match(double beta);
Model qr(double lambda);
Model suqr(const Weights& weights);
Model psu(const Weights& weights, double delta, double gamma);
std::pair<Terms, Vector> unzipped(const Weights& weights);

std::vector<std::uint8_t> saved(const gw_model* model);
Model loaded(const std::vector<std::uint8_t>& bytes);

struct Plan {
  Vector coverage;
  Vector attack_probability;
  double value;
  double bound;
  gw_outcome outcome;
  std::vector<gw_error> warnings;
};

Plan solve(const gw_game* game, const gw_model* model, const gw_options* options = nullptr);
double evaluate(const gw_game* game, const gw_model* model, const Vector& coverage);
Vector predict(const gw_game* game, const gw_model* model, const Vector& coverage);

struct HistoryData {
  Vector coverage{};
  Vector attacks{};
  std::vector<std::pair<const char*, Vector>> features{};
  std::vector<std::int64_t> round{};  // one round if empty
  std::vector<Index> target{};        // the row's number if empty
  Vector detection{};
  Vector caught{};
  Terms names{};

  void add_round(const Vector& plan, const Vector& counts);
  History history() const;
};

struct Fit {
  explicit Fit(Handle<gw_fit> fit);

  Handle<gw_fit> handle;
  Model model;
  Vector weights;
  Vector standard_errors;
  Vector robust_errors;
  double log_likelihood;
  gw_outcome outcome;
  std::vector<gw_error> warnings;
};

Fit fit_qr(const HistoryData& data, const gw_options* options = nullptr);
Fit fit_suqr(const HistoryData& data, const Terms& terms, const gw_options* options = nullptr);

Fit fit_psu(const HistoryData& data, const Terms& terms, const gw_options* options = nullptr);
Model sharp(const gw_model* weights, const HistoryData& data, const gw_options* options = nullptr);
Fit fit_polynomial(const HistoryData& data, Index degree);

// Utilities at evenly spaced coverages, a row for each target.
struct TableData {
  explicit TableData(const std::vector<Vector>& rows);
  Model model() const;
  void set_as_defender(gw_game* game) const;

  std::vector<Index> target;
  Vector coverage;
  Vector utility;
};

struct Simulated {
  Vector attacks;
  Vector caught;
};
Simulated simulate(const gw_game* game, const gw_model* model, const Vector& coverage, std::int64_t total,
                   std::int64_t seed);

template <class Function, class Result>
std::vector<gw_error> warnings_of(Index count, Function warning_at, const Result& result) {
  std::vector<gw_error> warnings(count);
  for (Index i = 0; i < count; ++i) call(warning_at, result, i, &warnings[i]);
  return warnings;
}

}  // namespace test

#include "models/curves.hpp"

#include <cmath>

#include "base/memory.hpp"

namespace gw {
namespace {

class Lines : public Curves {
 public:
  explicit Lines(LinearUtility lines) : lines_(std::move(lines)) {}

  Point at(Index target, double coverage) const override {
    return {coverage, lines_.intercept[target] - lines_.deterrence[target] * coverage, 0};
  }

  Bulge bulge(Index target, const Point& /*from*/, const Point& to) const override {
    const double rounding = 4 * epsilon * (std::abs(lines_.intercept[target]) + std::abs(to.utility));
    return {rounding, rounding};
  }

  std::optional<LinearUtility> lines() const override { return lines_; }

 private:
  LinearUtility lines_;
};

}  // namespace

Vector Curves::utilities_at(View coverage) const {
  Vector utilities = filled(coverage.size());
  for (Index t = 0; t < coverage.size(); ++t) utilities[t] = at(t, coverage[t]).utility;
  return utilities;
}

std::unique_ptr<Curves> curves_of(LinearUtility lines) { return std::make_unique<Lines>(std::move(lines)); }

std::unique_ptr<Curves> curves_of(const Columns& columns, const Suqr& model, const Options& /*options*/) {
  return curves_of(linear_utility(columns, model.terms));
}

std::unique_ptr<Curves> curves_of(const Game& game, const Model& model, const Options& options) {
  return std::visit(
      [&](const auto& kind) -> std::unique_ptr<Curves> {
        if constexpr (requires { kind.lambda; }) return curves_of(linear_utility(game, kind));
        if constexpr (requires { kind.terms; }) return curves_of(game.columns(), kind, options);
        if constexpr (requires { kind.target_names; }) return curves_of(game, kind);
        return nullptr;
      },
      model);
}

}  // namespace gw

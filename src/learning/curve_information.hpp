// What attacks under several strategies say about a polynomial utility for each target.
#pragma once

#include "base/error.hpp"
#include "base/kernel.hpp"
#include "base/options.hpp"
#include "learning/accuracy.hpp"
#include "numerics/matrix.hpp"

namespace gw {

// A row for each target that each strategy leaves open.
struct Trials {
  Index targets = 0;
  std::vector<Index> starts{0};  // a strategy's rows run from its start to the next one's
  std::vector<Index> target;
  Vector coverage;
  Names names;  // for messages; may be empty

  Index strategies() const { return starts.size() - 1; }
  template <class Values>
  auto of(Index strategy, Values& by_row) const {
    return std::span(by_row).subspan(starts[strategy], starts[strategy + 1] - starts[strategy]);
  }
  // As a message names it.
  std::string label(Index which) const;
};

void check_information_size(Index targets, Index degree, Index strategies, const Options& options);

// The Fisher information about the coefficients, which are laid out target by target.
class CurveInformation {
 public:
  // `expected` holds each row's expected attacks. The trials must outlive this.
  CurveInformation(const Trials& trials, Index degree, Vector expected, Kernel kernel);

  // A target whose utility is not determined, as far as doubles can tell. The rest needs there to be none.
  std::optional<Index> undetermined() const { return undetermined_; }

  // The change of coefficients that accounts best for these residual attacks.
  Vector step_for(View residuals) const;
  CurveAccuracy accuracy(double misfit) const;

 private:
  bool factor_blocks();
  void find_directions();
  Vector inverse_times(View whitened) const;
  // The most that errors of 1 in the rows' utilities move the estimate at a whitened point.
  double influence(Index target, View point, double shared_variance) const;
  Span block(Span coefficients, Index target) const { return coefficients.subspan(target * size_, size_); }
  View block(View coefficients, Index target) const { return coefficients.subspan(target * size_, size_); }

  const Trials& trials_;
  Index size_;  // coefficients for each target
  Vector expected_;
  double total_;
  Kernel kernel_;
  std::vector<std::vector<Index>> rows_;  // of each target
  std::vector<Matrix> factors_;
  Matrix whitened_;  // each row's basis
  Vector constant_;
  Matrix directions_;
  std::optional<Index> undetermined_;
};

}  // namespace gw

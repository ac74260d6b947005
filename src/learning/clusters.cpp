// The jackknife over targets, with one Newton step in place of each refit (MacKinnon and White's HC3, by
// cluster). Take a row with attacks y, expected attacks m, share p of its round, and terms c measured from
// their mean in the round. Leaving it out takes (y - m) c / (1 - p) from the gradient and m c c' / (1 - p)
// from the information H. With s and H_t the sums of those over a target's rows, leaving the target out moves
// the weights by d = (H - H_t)^-1 s, and the covariance is the sum of d d' over the targets.
//
// The usual sandwich leaves out H_t and 1 - p. Its intervals are too narrow where a few targets draw most of
// the attacks. The sums come from the fit's own last pass over the rows, in likelihood.cpp. O(rows * terms^2
// + targets * terms^3).
#include "learning/clusters.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/parallel.hpp"
#include "numerics/arrays.hpp"

namespace gw {
namespace {

// A term that only one target has leaves H - H_t singular, and then s has no part along it. Taking slightly
// less than all of H_t away gives that part 0.
constexpr double share_left_out = 1 - 1e-6;
// The information that these sums give must agree so well with the fit's own, which is more careful of huge
// numbers.
constexpr double agreement = 1e-3;
// Leaving out one of n alike targets multiplies the variance of a weight that rests on them by n / (n - 1).
// These are the factors that tell at most four targets, and a single one.
constexpr double rests_on_few = 1.3;
constexpr double rests_on_one = 100;
constexpr Index most_target_parts = 16;
constexpr Index targets_of_a_part = 512;

// Replaces a lower triangle, packed by rows, by L and the inverse of D, where L D L' is the matrix and L has
// ones on its diagonal. Fails if it is not positive definite. With a few terms, the general `cholesky` would
// spend most of its time on calls and roots.
bool factorise_packed(Span packed, Index size) {
  double* row = packed.data();
  for (Index i = 0; i < size; row += ++i) {
    const double* above = packed.data();
    for (Index j = 0; j < i; above += ++j) {
      for (Index k = 0; k < j; ++k) row[j] -= row[k] * above[k];
    }
    double pivot = row[i];
    for (Index j = 0; j < i; ++j) {
      const double entry = row[j];
      row[j] *= packed[j * (j + 3) / 2];
      pivot -= entry * row[j];
    }
    if (const bool positive = pivot > 0 && pivot < infinity; !positive) return false;
    row[i] = 1 / pivot;
  }
  return true;
}

// Replaces x by the solution y of L D L' y = x.
void solve_packed(View factors, Span x) {
  const auto row = [&](Index i) { return &factors[i * (i + 1) / 2]; };
  for (Index i = 0; i < x.size(); ++i) {
    for (Index j = 0; j < i; ++j) x[i] -= row(i)[j] * x[j];
  }
  for (Index i = 0; i < x.size(); ++i) x[i] *= row(i)[i];
  for (Index i = x.size(); i-- > 0;) {
    for (Index j = 0; j < i; ++j) x[j] -= row(i)[j] * x[i];
  }
}

class Jackknife {
 public:
  explicit Jackknife(const Matrix& information)
      : spread(information.rows(), information.rows()),
        largest_variance(information.rows()),
        move_(information.rows()) {
    for (Index j = 0; j < move_.size(); ++j) {
      for (Index k = 0; k <= j; ++k) whole_.push_back(information(j, k));
    }
    factors_ = rest_ = whole_;
    factorise_packed(factors_, move_.size());
  }

  void leave_out(const Matrix& by_target, Index target) {
    const Index terms = move_.size();
    for (Index j = 0; j < terms; ++j) move_[j] = by_target(j, target);
    for (Index i = 0; i < rest_.size(); ++i)
      rest_[i] = whole_[i] - share_left_out * by_target(terms + i, target);
    if (!factorise_packed(rest_, terms)) std::fill(move_.begin(), move_.end(), unknown);
    solve_packed(rest_, move_);
    for (Index j = 0; j < terms; ++j) {
      for (Index k = 0; k <= j; ++k) spread(j, k) += move_[j] * move_[k];
    }
    note_variances();
  }

  void join(const Jackknife& other) {
    add_multiple(spread.values(), 1, other.spread.values(), Kernel::baseline);
    for (Index j = 0; j < move_.size(); ++j)
      largest_variance[j] = std::max(largest_variance[j], other.largest_variance[j]);
  }

  Matrix spread;            // the lower triangle of the sum of d d'
  Vector largest_variance;  // of each weight without one target, among the targets that matter much

 private:
  // No variance grows by more than the determinant shrinks, so few targets need the inverse.
  void note_variances() {
    double growth = 1;
    for (Index j = 0; j < move_.size(); ++j) growth *= rest_[j * (j + 3) / 2] / factors_[j * (j + 3) / 2];
    if (growth < rests_on_few) return;
    for (Index j = 0; j < move_.size(); ++j) {
      Vector unit(move_.size());
      unit[j] = 1;
      solve_packed(rest_, unit);
      largest_variance[j] = std::max(largest_variance[j], unit[j]);
    }
  }

  Vector move_;
  Vector whole_;    // H, packed
  Vector factors_;  // of H
  Vector rest_;     // of H - H_t
};

// Leaves out each of a batch's targets, in parts that do not depend on the threads.
void leave_out_each(const Matrix& by_target, const Matrix& information, Index threads, Jackknife& all) {
  const Index targets = by_target.columns();
  std::vector<std::optional<Jackknife>> parts(std::min(targets / targets_of_a_part + 1, most_target_parts));
  parallel_for(parts.size(), 1, threads, [&](Index begin, Index end) {
    for (Index part = begin; part < end; ++part) {
      Jackknife own(information);
      for (Index t = targets * part / parts.size(); t < targets * (part + 1) / parts.size(); ++t)
        own.leave_out(by_target, t);
      parts[part] = std::move(own);
    }
  });
  for (const std::optional<Jackknife>& part : parts) {
    if (part) all.join(*part);
  }
}

}  // namespace

TargetClusters::TargetClusters(const History& history, const Choices& choices, const Options& options)
    : choices_(choices), options_(options) {
  if (options.clustered && choices.rounds() >= 2) numbers_.emplace(history, choices);
}

// The targets go in batches, whose sums take less room than the terms do.
TargetBatch TargetClusters::batch_from(Index first, Index terms) const {
  const Index rows = choices_.attacks.size();
  if (!numbers_ || terms == 0 || !can_cluster(numbers_->count(), rows, terms)) return {};
  return {&*numbers_, first,
          std::min(rows * terms / 2 / sums_by_target(terms) + 1, numbers_->count() - first)};
}

void TargetClusters::add_errors(const Names& names, std::span<const Term> terms, Likelihood last,
                                Estimate& estimate) const {
  std::vector<Index> kept;
  std::vector<Term> kept_terms;
  Vector weights;
  for (Index j = 0; j < terms.size(); ++j) {
    if (std::isnan(estimate.robust.standard_errors[j])) continue;
    kept.push_back(j);
    kept_terms.push_back(terms[j]);
    weights.push_back(estimate.weights[j] / terms[j].scale);
  }
  TargetBatch batch = first_batch(kept.size());
  if (batch.count == 0) return;

  Matrix covariance(kept.size(), kept.size());
  for (Index j = 0; j < kept.size(); ++j) {
    for (Index k = 0; k < kept.size(); ++k)
      covariance(j, k) =
          estimate.by_model.covariance(kept[j], kept[k]) / kept_terms[j].scale / kept_terms[k].scale;
  }
  const std::optional<Matrix> information = positive_definite_inverse(covariance);
  if (!information) return;

  Jackknife jackknife(*information);
  for (; batch.count > 0; batch = batch_from(batch.first + batch.count, kept.size())) {
    if (last.by_target.rows() == 0)
      last = likelihood(choices_, kept_terms, weights, Scores::none, options_, batch);
    leave_out_each(std::exchange(last.by_target, {}), *information, options_.threads, jackknife);
  }

  for (Index j = 0; j < kept.size(); ++j) {
    const bool agrees =
        options_.ridge > 0 || std::abs(last.information(j, j) / (*information)(j, j) - 1) <= agreement;
    if (!agrees || !std::isfinite(jackknife.spread(j, j))) return;
  }
  estimate.clusters = batch.first;
  estimate.clustered.fill(kept, terms, jackknife.spread, 1);

  Names lone;
  for (Index j = 0; j < kept.size(); ++j) {
    const double growth = jackknife.largest_variance[j] / covariance(j, j);
    if (growth > rests_on_few) estimate.widen_clustered_error(kept[j]);
    if (growth > rests_on_one) lone.push_back(names[kept[j]]);
  }
  warn_of_lone_targets(lone, estimate.warnings);
}

}  // namespace gw

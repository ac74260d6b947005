// In each round the attacks y fall on the rows with probabilities p = softmax(X w + offset). With m the
// expected attacks and c a row of X less its mean under p, the gradient is sum (y - m) c and the information
// is sum m c c'. O(rows * terms^2), in batches of whole rounds that fit in the cache.
#include "learning/likelihood.hpp"

#include <algorithm>
#include <numeric>

#include "base/parallel.hpp"
#include "numerics/arrays.hpp"

namespace gw {
namespace {

constexpr Index batch_rows = 512;
// Below this many rows, a plain loop beats the call of a kernel.
constexpr Index short_round = 16;

Likelihood zero_likelihood(Index terms) {
  return {0, Vector(terms), Matrix(terms, terms), Matrix(terms, terms)};
}

class Accumulator {
 public:
  Accumulator(const Choices& choices, const std::vector<View>& terms, View weights, Scores scores,
              Kernel kernel)
      : choices_(choices),
        terms_(terms),
        weights_(weights),
        scores_(scores),
        kernel_(kernel),
        centred_(terms.size()) {}

  // Fills only the lower triangles.
  Likelihood over(Index first_round, Index last_round) {
    Likelihood total = zero_likelihood(terms_.size());
    for (begin_ = first_round; begin_ < last_round; begin_ = end_) {
      end_ = begin_ + 1;
      while (end_ < last_round && choices_.starts[end_] - choices_.starts[begin_] < batch_rows) ++end_;
      total.value += expect_attacks();
      centre_terms();
      add_derivatives(total);
      if (scores_ != Scores::none) add_score_products(total.score_products);
    }
    return total;
  }

 private:
  View batch(View column) const {
    return column.subspan(choices_.starts[begin_], choices_.starts[end_] - choices_.starts[begin_]);
  }

  Span round_of(Span batch_values, Index round) const {
    const std::vector<Index>& starts = choices_.starts;
    return batch_values.subspan(starts[round] - starts[begin_], starts[round + 1] - starts[round]);
  }

  double round_sum(View values) const {
    return values.size() < short_round ? std::accumulate(values.begin(), values.end(), 0.0)
                                       : sum(values, kernel_);
  }

  double round_top(View values) const {
    if (values.size() >= short_round) return largest(values, kernel_);
    return std::accumulate(values.begin(), values.end(), -infinity,
                           [](double a, double b) { return std::max(a, b); });
  }

  // Sets the expected attacks, and returns the batch's log-likelihood.
  double expect_attacks() {
    const View attacks = batch(choices_.attacks);
    expected_.assign(attacks.size(), 0);
    if (!choices_.offset.empty()) add_multiple(expected_, 1, batch(choices_.offset), kernel_);
    for (Index j = 0; j < terms_.size(); ++j) add_multiple(expected_, weights_[j], batch(terms_[j]), kernel_);
    for (Index round = begin_; round < end_; ++round) {
      const Span utilities = round_of(expected_, round);
      const double top = round_top(utilities);
      for (double& utility : utilities) utility -= top;
    }
    const double chosen = dot(attacks, expected_, kernel_);

    exp_each(expected_, 0, kernel_);
    by_round_.resize(end_ - begin_);
    for (Index round = begin_; round < end_; ++round) {
      const Span weights = round_of(expected_, round);
      by_round_[round - begin_] = round_sum(weights);
      const double scale = choices_.round_attacks[round] / by_round_[round - begin_];
      for (double& weight : weights) weight *= scale;
    }
    log_each(by_round_, kernel_);
    return chosen - dot(View(choices_.round_attacks).subspan(begin_, end_ - begin_), by_round_, kernel_);
  }

  void centre_terms() {
    scratch_.resize(expected_.size());
    for (Index j = 0; j < terms_.size(); ++j) {
      const View term = batch(terms_[j]);
      centred_[j].assign(term.begin(), term.end());
      multiply(expected_, term, scratch_, kernel_);
      for (Index round = begin_; round < end_; ++round) {
        const double mean = round_sum(round_of(scratch_, round)) / choices_.round_attacks[round];
        for (double& value : round_of(centred_[j], round)) value -= mean;
      }
    }
  }

  void add_derivatives(Likelihood& total) {
    const View attacks = batch(choices_.attacks);
    residual_.assign(attacks.begin(), attacks.end());
    add_multiple(residual_, -1, expected_, kernel_);
    for (Index j = 0; j < terms_.size(); ++j) {
      total.gradient[j] += dot(residual_, centred_[j], kernel_);
      multiply(expected_, centred_[j], scratch_, kernel_);
      for (Index k = 0; k <= j; ++k) total.information(j, k) += dot(scratch_, centred_[k], kernel_);
    }
  }

  // Overwrites the centred terms with their scores.
  void add_score_products(Matrix& products) {
    for (Index j = 0; j < terms_.size(); ++j) {
      Vector& scores = centred_[j];
      multiply(residual_, scores, scores, kernel_);
      if (scores_ == Scores::by_round) {
        for (Index round = begin_; round < end_; ++round)
          scores[round - begin_] = round_sum(round_of(scores, round));
        scores.resize(end_ - begin_);
      }
      for (Index k = 0; k <= j; ++k) products(j, k) += dot(scores, centred_[k], kernel_);
    }
  }

  const Choices& choices_;
  const std::vector<View>& terms_;
  View weights_;
  Scores scores_;
  Kernel kernel_;

  Index begin_ = 0;  // the batch's rounds
  Index end_ = 0;
  Vector expected_;
  Vector residual_;
  Vector by_round_;
  Vector scratch_;
  std::vector<Vector> centred_;
};

}  // namespace

Likelihood likelihood(const Choices& choices, const std::vector<View>& terms, View weights, Scores scores,
                      const Options& options) {
  // The parts depend on the data alone, so the sum is the same on any number of threads.
  const Index count =
      std::clamp<Index>(choices.attacks.size() / 8192, 1, std::min<Index>(choices.rounds(), 32));
  const auto first_round = [&](Index part) { return choices.rounds() * part / count; };
  std::vector<Likelihood> parts(count);
  parallel_for(count, 1, options.threads, [&](Index begin, Index end) {
    Accumulator accumulator(choices, terms, weights, scores, options.kernel);
    for (Index part = begin; part < end; ++part)
      parts[part] = accumulator.over(first_round(part), first_round(part + 1));
  });

  Likelihood total = zero_likelihood(terms.size());
  for (const Likelihood& part : parts) {
    total.value += part.value;
    for (Index j = 0; j < terms.size(); ++j) {
      total.gradient[j] += part.gradient[j];
      for (Index k = 0; k <= j; ++k) {
        total.information(k, j) = total.information(j, k) += part.information(j, k);
        total.score_products(k, j) = total.score_products(j, k) += part.score_products(j, k);
      }
    }
  }
  return total;
}

}  // namespace gw

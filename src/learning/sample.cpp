// Cut a round into pieces without looking at its attacks. Given how many fall on a piece, they follow the
// same logit within it, so the pieces can stand in for rounds (McFadden, 1978). Those without attacks say
// nothing. Where attacks are few, the sample therefore keeps them all, each with some rows to compare it
// with. Where they are many, it takes evenly spaced pieces. O(rows) at most.
//
// One huge number can hold back every step of the sample's fit. It is then tried again without such pieces.
#include "learning/sample.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "learning/likelihood.hpp"
#include "numerics/arrays.hpp"

namespace gw {
namespace {

constexpr Index rows_for_sampling = 100'000;
// A sample of one row in so many starts the fit near enough to end in three passes.
constexpr Index rows_for_a_sampled_row = 48;
constexpr Index least_sampled_rows = 8192;
// A piece is made of runs from all over its round, since neighbouring targets tend to be alike. Shorter runs
// would waste most of what is read from memory.
constexpr Index run_rows = 4;
// An attack among this many rows says nearly as much as one among all.
constexpr Index least_piece = 16;
// The pieces come from at least this many rounds, if there are so many.
constexpr Index least_sampled_rounds = 200;
constexpr Index sample_parts = 8;
// The sample is trusted only if the other terms leave each one this share of its information.
constexpr double identified_share = 1e-4;
// In utility. The step after one this short would be lost in the sample's own error.
constexpr double last_step = 0.2;
constexpr int most_steps = 8;
// A piece holds a huge number if a term's range in it is this many times the median one.
constexpr double huge_width = 16;

// Whether each piece of a round has attacks. The runs are dealt to the pieces in turn.
std::vector<char> attacked_pieces(View attacks, Index pieces) {
  std::vector<char> attacked(pieces);
  for (Index run = 0; run < attacks.size(); run += run_rows) {
    double total = 0;
    if (run + run_rows <= attacks.size()) {
      for (Index i = 0; i < run_rows; ++i) total += attacks[run + i];
    } else {
      total = sum(attacks.subspan(run));
    }
    if (total > 0) attacked[run / run_rows % pieces] = 1;
  }
  return attacked;
}

// Adds each `step`th piece of a round, if it has attacks.
void add_pieces(const Choices& whole, Index round, Index piece_rows, Index step, RowSubset& sample) {
  const Index begin = whole.starts[round];
  const Index end = whole.starts[round + 1];
  const Index pieces = std::max<Index>((end - begin) / piece_rows, 1);
  std::vector<char> attacked;
  if (pieces > 1) attacked = attacked_pieces(whole.attacks.subspan(begin, end - begin), pieces);
  for (Index piece = round % std::min(step, pieces); piece < pieces; piece += step) {
    if (pieces > 1 && attacked[piece] == 0) continue;
    for (Index run = begin + piece * run_rows; run < end; run += pieces * run_rows) {
      for (Index row = run; row < std::min(run + run_rows, end); ++row) sample.rows.push_back(row);
    }
    sample.starts.push_back(sample.rows.size());
  }
}

// Of about this many rows. It may have no rounds.
RowSubset sample_of(const Choices& whole, Index rows) {
  const Index piece_rows = std::max(least_piece, rows / whole.attacked_rows);
  const Index in_attacked_pieces = std::min(whole.attacked_rows * piece_rows, whole.attacks.size());
  // The steps are odd, or they would miss every other round of a history that alternates.
  const Index thinning = (in_attacked_pieces / rows) | 1U;
  const Index round_step = std::min(thinning, (whole.rounds() / least_sampled_rounds) | 1U);
  const Index visited = (whole.rounds() + round_step - 1) / round_step;

  std::vector<RowSubset> parts(sample_parts);
  parallel_for(sample_parts, 1, whole.threads(), [&](Index begin, Index end) {
    for (Index part = begin; part < end; ++part) {
      RowSubset own;
      for (Index i = visited * part / sample_parts; i < visited * (part + 1) / sample_parts; ++i)
        add_pieces(whole, i * round_step, piece_rows, thinning / round_step, own);
      parts[part] = std::move(own);
    }
  });
  RowSubset all;
  for (const RowSubset& part : parts) {
    for (const Index end : std::span(part.starts).subspan(1)) all.starts.push_back(all.rows.size() + end);
    all.rows.insert(all.rows.end(), part.rows.begin(), part.rows.end());
  }
  return all;
}

// The pieces that hold no huge number.
RowSubset modest_pieces(const RowSubset& sample, std::span<const Term> terms) {
  const auto rows_of = [&](Index piece) {
    return std::span(sample.rows)
        .subspan(sample.starts[piece], sample.starts[piece + 1] - sample.starts[piece]);
  };
  std::vector<bool> huge(sample.starts.size() - 1);
  for (const Term& term : terms) {
    Vector widths;
    for (Index piece = 0; piece < huge.size(); ++piece) {
      Vector values;
      for (const Index row : rows_of(piece)) values.push_back(term.values[row]);
      widths.push_back(range_of(values).width());
    }
    Vector sorted = widths;
    std::erase(sorted, 0.0);
    if (sorted.empty()) continue;
    std::sort(sorted.begin(), sorted.end());
    for (Index piece = 0; piece < huge.size(); ++piece)
      huge[piece] = huge[piece] || widths[piece] > huge_width * sorted[sorted.size() / 2];
  }
  RowSubset modest;
  for (Index piece = 0; piece < huge.size(); ++piece) {
    if (huge[piece]) continue;
    for (const Index row : rows_of(piece)) modest.rows.push_back(row);
    modest.starts.push_back(modest.rows.size());
  }
  return modest;
}

// By Newton's method, undamped.
std::optional<SampleFit> fit_to(const RowSubset& sample, const Choices& whole, std::span<const Term> all,
                                const Options& options) {
  if (sample.rows.empty()) return std::nullopt;
  Choices few(whole, sample);
  std::vector<Term> terms;
  for (const Term& term : all) terms.push_back({few.select(term.values), term.scale});
  Vector weights(terms.size());
  Likelihood at = likelihood(few, terms, weights, Scores::none, options);
  const Matrix first = at.information;
  if (independent_vectors(first, identified_share).size() < terms.size()) return std::nullopt;
  for (int step = 0; step < most_steps; ++step) {
    const std::optional<Matrix> inverse = positive_definite_inverse(at.information);
    if (!inverse) break;
    const Vector change = product(*inverse, at.gradient);
    add_multiple(weights, 1, change, options.kernel);
    if (length_of_step(change) < last_step) return SampleFit{std::move(weights), first, few.total_attacks};
    at = likelihood(few, terms, weights, Scores::none, options);
  }
  return std::nullopt;
}

}  // namespace

std::optional<SampleFit> fit_to_sample(const Choices& whole, std::span<const Term> terms,
                                       const Options& options) {
  const Index rows = whole.attacks.size();
  if (rows < rows_for_sampling) return std::nullopt;
  const RowSubset sample = sample_of(whole, std::max(rows / rows_for_a_sampled_row, least_sampled_rows));
  if (std::optional<SampleFit> fit = fit_to(sample, whole, terms, options)) return fit;
  const RowSubset modest = modest_pieces(sample, terms);
  return modest.rows.size() < sample.rows.size() ? fit_to(modest, whole, terms, options) : std::nullopt;
}

}  // namespace gw

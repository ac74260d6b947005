// Cut a round into pieces without looking at its attacks. Given how many fall on a piece, they follow the
// same logit within it, so the pieces can stand in for rounds (McFadden, 1978). Those without attacks say
// nothing. Where attacks are few, the sample therefore keeps them all, each with some rows to compare it
// with. Where they are many, it takes evenly spaced pieces. O(rows) at most.
#include "learning/sample.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "numerics/arrays.hpp"

namespace gw {
namespace {

// A piece is made of runs from all over its round, since neighbouring targets tend to be alike. Shorter runs
// would waste most of what is read from memory.
constexpr Index run_rows = 4;
// An attack among this many rows says nearly as much as one among all.
constexpr Index least_piece = 16;
// The pieces come from at least this many rounds, if there are so many.
constexpr Index least_sampled_rounds = 200;
constexpr Index sample_parts = 8;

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

}  // namespace

Choices sample_of(const Choices& whole, Index rows) {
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
  return {whole, std::move(all)};
}

}  // namespace gw

// In each round the attacks y fall on the rows with probabilities p = softmax(X w + offset). With m the
// expected attacks and c a row of X less its mean under p, the gradient is sum (y - m) c and the information
// is sum m c c'. O(rows * terms^2), in tiles of whole rounds that are copied into the cache.
#include "learning/likelihood.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "learning/clusters.kernel.hpp"
#include "numerics/arrays.hpp"
#include "numerics/pack.hpp"

namespace gw {
namespace {

using pack::lanes;

// Rounds this long run across the lanes.
constexpr Index long_round = 32;
// A tile ends once it has this many cells. With a few terms, it and the next one's rows then fit in the first
// cache.
constexpr Index tile_cells = 192;
constexpr Index rows_of_a_part = 4096;
constexpr Index most_parts = 32;
// Each thread's sums by target must be cleared and added up, which is cheap if each target has this many
// rows.
constexpr Index rows_for_a_slot = 24;
// With this many rows for each term and target, slots for each lane take little room beside the terms.
constexpr Index rows_for_lanes = 32;

// The value, the gradient and two triangles.
Index sums_for(Index terms) { return 1 + terms + terms * (terms + 1); }

// An odd number of cache lines, so that columns of this length do not compete for the same places in a cache.
Index stride_for(Index cells) { return (cells + lanes - 1) / lanes * lanes | lanes; }

// Where a cell's sums by target go. Each target of the batch has a slot, and at least eight more take what is
// not wanted. Short rounds side by side mostly have one target in all lanes, so the first targets also have a
// slot for each lane. Eight cells then have eight consecutive slots in either kind of group.
struct Slots {
  Slots(TargetBatch targets, const Choices& choices, Index terms)
      : batch(targets),
        with_lanes(
            std::min({batch.count, long_round, choices.attacks.size() / (rows_for_lanes * (terms + 3))})),
        complete(batch.count > 0 && batch.count == batch.numbers->count() &&
                 batch.count * choices.rounds() == choices.attacks.size()) {}

  Index unwanted() const { return batch.count; }
  Index in_lane(Index target, Index lane) const { return (batch.count / lanes + 2 + target) * lanes + lane; }
  Index size() const { return stride_for(in_lane(with_lanes, 0)); }

  void fill(const RoundGroup& group, std::uint32_t* slots) const {
    if (complete && (group.across || with_lanes == batch.count))
      return std::iota(slots, slots + group.cells,
                       static_cast<std::uint32_t>(group.across ? 0 : in_lane(0, 0)));
    const auto put = [&](Index cell, Index slot) { slots[cell] = static_cast<std::uint32_t>(slot); };
    const auto own = [first = batch.first, count = batch.count](Index number) {
      return std::min(number - first, count);
    };
    if (group.across) {
      Index cell = 0;
      batch.numbers->for_each_in(group.first_round, [&](Index place, Index number) {
        put(place, own(number));
        cell = place + 1;
      });
      for (; cell < group.cells; ++cell) put(cell, slots[cell - 1] + 1);  // padding adds 0 to any slot
      return;
    }
    std::fill_n(slots, group.cells, static_cast<std::uint32_t>(unwanted()));
    for (Index lane = 0; lane < group.rounds; ++lane) {
      batch.numbers->for_each_in(group.first_round + lane, [&](Index place, Index number) {
        const Index target = own(number);
        put(place * lanes + lane, target < with_lanes ? in_lane(target, lane) : target);
      });
    }
  }

  // Adds a sheet, with a column of slots for each sum, to a matrix with a column for each target.
  void collect(const double* sheet, Matrix& sums, Kernel kernel) const {
    for (Index i = 0; i < sums.rows(); ++i) {
      const View slots(sheet + i * size(), size());
      add_multiple(sums.row(i), 1, slots.first(batch.count), kernel);
      for (Index t = 0; t < with_lanes; ++t) sums(i, t) += sum(slots.subspan(in_lane(t, 0), lanes));
    }
  }

  TargetBatch batch;
  Index with_lanes;
  bool complete;  // whether every round lists just the batch's targets
};

class Accumulator {
 public:
  Accumulator(const Choices& choices, std::span<const WeightedTerm> terms, Scores scores, const Slots& slots,
              Kernel kernel)
      : choices_(choices),
        rows_{choices.starts.data(),  choices.reference.data(),
              choices.attacks.data(), choices.offset.empty() ? nullptr : choices.offset.data(),
              terms.data(),           terms.size()},
        scores_(scores),
        slots_(slots),
        kernel_(kernel) {}

  // Returns the sums over some rounds, and adds to the sheet of those by target unless it is null.
  Vector over(Index first_round, Index last_round, double* sheet) {
    Vector sums(sums_for(rows_.term_count));
    totals_.assign((sums.size() + 1) * lanes, 0);
    double* const totals = on_cache_line(totals_);
    for (Index round = first_round; round < last_round;) {
      groups_.clear();
      Index cells = 0;
      while (round < last_round && cells < tile_cells) {
        groups_.push_back(group_from(round, last_round, cells));
        round += groups_.back().rounds;
        cells += groups_.back().cells;
      }
      const Tile tile{groups_.data(),
                      groups_.size(),
                      cells,
                      choices_.attacks.size() - choices_.starts[round],
                      room_for(cells, by_cell_),
                      room_for(groups_.size() * lanes, by_lane_)};
      add(tile, totals);
      if (sheet != nullptr) add_by_target(tile, {sheet, slots_.size()});
    }
    for (Index i = 0; i < sums.size(); ++i) sums[i] = sum(View(totals + i * lanes, lanes));
    return sums;
  }

 private:
  Index length(Index round) const { return choices_.starts[round + 1] - choices_.starts[round]; }

  RoundGroup group_from(Index round, Index last_round, Index first_cell) const {
    Index longest = length(round);
    if (longest >= long_round) return {round, 1, true, first_cell, (longest + lanes - 1) / lanes * lanes};
    Index end = round + 1;
    for (; end < std::min(last_round, round + lanes) && length(end) < long_round; ++end)
      longest = std::max(longest, length(end));
    return {round, end - round, false, first_cell, longest * lanes};
  }

  TileColumns room_for(Index cells, Vector& room) const {
    const Index size = stride_for(cells) * (TileColumns::own + rows_.term_count) + lanes;
    if (room.size() < size) {
      room = Vector();
      room = filled(size);
    }
    return {on_cache_line(room), stride_for(cells)};
  }

  void add(const Tile& tile, double* value) const {
    const Index terms = rows_.term_count;
    double* const information = value + (1 + terms) * lanes;
    const LaneTotals totals{value, value + lanes, information, information + terms * (terms + 1) / 2 * lanes};
    dispatch(kernel_, [&]<Index W>() { LikelihoodKernels<W>::add(rows_, tile, scores_, totals); });
  }

  void add_by_target(const Tile& tile, TileColumns sums) {
    slot_of_cell_.resize(tile.cells);
    for (const RoundGroup& group : groups_) slots_.fill(group, &slot_of_cell_[group.first_cell]);
    dispatch(kernel_, [&]<Index W>() {
      ClusterKernels<W>::add_by_slot(tile, rows_.term_count, slot_of_cell_.data(), sums);
    });
  }

  const Choices& choices_;
  LogitRows rows_;
  Scores scores_;
  const Slots& slots_;
  Kernel kernel_;
  std::vector<RoundGroup> groups_;
  Vector by_cell_;
  Vector by_lane_;
  std::vector<std::uint32_t> slot_of_cell_;
  Vector totals_;
};

Likelihood unpacked(View sums, Index terms) {
  Likelihood result{sums[0], Vector(terms), Matrix(terms, terms), Matrix(terms, terms)};
  Index next = 1;
  for (double& slope : result.gradient) slope = sums[next++];
  for (Matrix* matrix : {&result.information, &result.score_products}) {
    for (Index j = 0; j < terms; ++j) {
      for (Index k = 0; k <= j; ++k) (*matrix)(k, j) = (*matrix)(j, k) = sums[next++];
    }
  }
  return result;
}

}  // namespace

Likelihood likelihood(const Choices& choices, std::span<const Term> terms, View weights, Scores scores,
                      const Options& options, TargetBatch batch) {
  std::vector<WeightedTerm> weighted;
  for (Index j = 0; j < terms.size(); ++j)
    weighted.push_back({terms[j].values.data(), terms[j].scale, weights[j]});

  // The parts depend on the data alone, so the sum is the same on any number of threads. So do the sheets,
  // each of which has the sums by target of some consecutive parts.
  const Index rows = choices.attacks.size();
  std::vector<Vector> parts(
      std::bit_floor(std::clamp<Index>(rows / rows_of_a_part, 1, std::min(choices.rounds(), most_parts))));
  const Slots slots(batch, choices, terms.size());
  const Index affordable = rows / (slots.size() * std::max(rows_for_a_slot, terms.size() + 3));
  std::vector<Vector> sheets(
      batch.count == 0 ? parts.size() : std::bit_floor(std::clamp<Index>(affordable, 1, parts.size())));
  const Index per_sheet = parts.size() / sheets.size();
  const auto first_round = [&](Index part) { return choices.rounds() * part / parts.size(); };
  parallel_for(sheets.size(), 1, options.threads, [&](Index begin, Index end) {
    Accumulator accumulator(choices, weighted, scores, slots, options.kernel);
    for (Index sheet = begin; sheet < end; ++sheet) {
      if (batch.count > 0) sheets[sheet] = filled(sums_by_target(terms.size()) * slots.size() + lanes);
      double* const own = batch.count > 0 ? on_cache_line(sheets[sheet]) : nullptr;
      for (Index part = sheet * per_sheet; part < (sheet + 1) * per_sheet; ++part)
        parts[part] = accumulator.over(first_round(part), first_round(part + 1), own);
    }
  });
  for (Index part = 1; part < parts.size(); ++part) add_multiple(parts[0], 1, parts[part], options.kernel);
  Likelihood result = unpacked(parts[0], terms.size());
  if (batch.count == 0) return result;
  result.by_target = Matrix(sums_by_target(terms.size()), batch.count);
  for (Vector& sheet : sheets) slots.collect(on_cache_line(sheet), result.by_target, options.kernel);
  return result;
}

double length_of_step(View step) {
  double length = 0;
  for (const double part : step) length += std::abs(part);
  return length;
}

Scores robust_scores(const Choices& choices, Index terms) {
  // With fewer rounds, their scores are too few to estimate a variance from.
  constexpr Index least_rounds = 50;
  constexpr Index rounds_for_each_term = 10;
  return choices.rounds() >= std::max(least_rounds, rounds_for_each_term * terms) ? Scores::by_round
                                                                                  : Scores::by_row;
}

double log_likelihood(const Choices& choices, std::span<const Term> terms, Vector weights,
                      const Options& options) {
  for (Index j = 0; j < terms.size(); ++j) weights[j] = terms[j].scale == 0 ? 0 : weights[j] / terms[j].scale;
  return likelihood(choices, terms, weights, Scores::none, options).value;
}

}  // namespace gw

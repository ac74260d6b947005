#include "learning/choices.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "numerics/arrays.hpp"
#include "numerics/elementary.hpp"

namespace gw {
namespace {

// Few enough to stay in the cache between two loops.
constexpr Index scanned_rows = 16'384;
// So many scattered rows take long enough to read that another thread pays.
constexpr Index gathered_rows = 8192;

}  // namespace

Choices::Choices(const History& history, View attacks_by_row, Index threads)
    : starts(history.round_starts()), attacks(attacks_by_row), threads_(threads) {
  const View detection = history.detection();
  if (std::find(detection.begin(), detection.end(), 0.0) != detection.end() || !find_attacks()) {
    keep_only_informative_rows(history);
    if (subset_.rows.empty()) fail(GW_ERROR_NOT_ESTIMABLE, "attacks", "there are no attacks to learn from");
    starts = subset_.starts;
    attacks = select(attacks_by_row);
    find_attacks();
  }
  if (!detection.empty()) {
    if (select(detection).data() == detection.data()) held_.push_back(copy_of(detection));
    const Span logs = held_.back();
    for_each_run(logs.size(), threads_, [&](Index begin, Index end) {
      log_each(logs.subspan(begin, end - begin), widest_kernel());
    });
    offset = logs;
  }
}

Choices::Choices(const Choices& whole, RowSubset subset)
    : threads_(whole.threads_), subset_(std::move(subset)) {
  starts = subset_.starts;
  if (subset_.rows.empty()) return;
  attacks = select(whole.attacks);
  if (!whole.offset.empty()) offset = select(whole.offset);
  find_attacks();
}

bool Choices::find_attacks() {
  struct Found {
    double attacks = 0;
    Index rows = 0;
    bool in_every_round = true;
  };
  reference.resize(starts.size() - 1);
  std::vector<Found> parts(std::min(attacks.size() / scanned_rows + 1, rounds()));
  const auto scan = [&](Index first_round, Index end_round) {
    const View all = attacks;
    Found found{
        sum(all.subspan(starts[first_round], starts[end_round] - starts[first_round]), widest_kernel())};
    for (Index round = first_round; round < end_round; ++round) {
      // Backwards and to the end, since a branch on the attacks could not be predicted.
      Index first = starts[round + 1];
      for (Index row = first, begin = starts[round]; row-- > begin;) {
        const bool attacked = std::bit_cast<std::int64_t>(all[row]) > 0;  // faster than comparing doubles
        first = attacked ? row : first;
        found.rows += attacked ? 1 : 0;
      }
      found.in_every_round &= first < starts[round + 1];
      reference[round] = first;
    }
    return found;
  };
  parallel_for(parts.size(), 2, threads_, [&](Index begin, Index end) {
    for (Index part = begin; part < end; ++part)
      parts[part] = scan(rounds() * part / parts.size(), rounds() * (part + 1) / parts.size());
  });
  Found all;
  for (const Found& part : parts)
    all = {all.attacks + part.attacks, all.rows + part.rows, all.in_every_round && part.in_every_round};
  total_attacks = all.attacks;
  attacked_rows = all.rows;
  return all.in_every_round;
}

void Choices::keep_only_informative_rows(const History& history) {
  const View detection = history.detection();
  std::vector<Index>& rows = subset_.rows = with_room<Index>(history.rows());
  rows.resize(history.rows());
  Index kept = 0;
  for (Index round = 0; round < history.rounds(); ++round) {
    bool attacked = false;
    for (Index row = history.round_start(round), end = history.round_start(round + 1); row < end; ++row) {
      const bool seen = detection.empty() || detection[row] > 0;
      const bool has_attacks = attacks[row] > 0;
      rows[kept] = row;
      kept += seen ? 1 : 0;
      attacked |= seen && has_attacks;
      if (!seen && has_attacks && warnings.empty()) {
        warnings.push_back(notice(GW_WARNING_ATTACKS_IGNORED, {"detection", history.host_row(row)},
                                  "attacks are recorded where detection is 0; all such rows are left out"));
      }
    }
    if (attacked) subset_.starts.push_back(kept);
    kept = subset_.starts.back();
  }
  rows.resize(kept);
}

View Choices::select(View by_history_row) {
  const std::span<const Index> rows = subset_.rows;
  if (rows.empty()) return by_history_row;
  const Span values = held_.emplace_back(filled(rows.size()));
  parallel_for(rows.size(), gathered_rows, threads_, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) values[i] = by_history_row[rows[i]];
  });
  return values;
}

Term Choices::term(const History& history, std::string_view name) {
  if (!history.columns().has(name)) return term(select(held_.emplace_back(history.term(name))));
  return term(select(history.columns()[name]), history.columns().range(name));
}

Term Choices::term(View values) const { return term(values, range_of(values)); }

Term Choices::term(View values, Range range) const {
  double widest = 0;
  bool varies = false;
  for (Index round = 0; round < rounds(); ++round) {
    const double origin = values[reference[round]];
    const Range within = range_of(values.subspan(starts[round], starts[round + 1] - starts[round]));
    const double width = std::max(within.highest - origin, origin - within.lowest);
    widest = std::max(widest, width);
    varies |= width > 8 * epsilon * std::abs(origin);
    // No later round can be much wider.
    if (varies && widest >= range.width() / 4) return {values, 1 / binary_unit(range.width())};
  }
  return {values, varies ? 1 / binary_unit(widest) : 0};
}

}  // namespace gw

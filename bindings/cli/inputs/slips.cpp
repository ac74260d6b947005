// Small numbers often add up by chance, as 1, 2 and 3 do. So a sum needs either most of the columns, among
// those that are not multiples of each other, or several terms and the first or last row.
#include "inputs/slips.hpp"

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

using Columns = std::vector<const Numbers*>;

// A spreadsheet sums the numbers that it holds, and saves the rounded ones that it shows.
constexpr double rounding_of_sums = 0.005;

constexpr Index least_terms_in_one_column = 4;
constexpr Index longest_footer = 3;
constexpr double usual_largest_payoff = 10;
constexpr double least_attacks_in_sums = 20;

struct Sum {
  double value = 0;
  Index terms = 0;  // that are not 0

  void add(double term) {
    value += term;
    terms += term != 0 ? 1 : 0;
  }
  Sum without(double term) const { return {value - term, terms - (term != 0 ? 1 : 0)}; }

  bool is(double cell) const {
    if (terms < 2 || cell == 0 || !(std::abs(value - cell) <= rounding_of_sums * std::abs(cell)))
      return false;
    return value == cell || cell != std::floor(cell) || value != std::floor(value);
  }
};

bool are_multiples(const Numbers& a, const Numbers& b) {
  const auto first = std::find_if(a.begin(), a.end(), [](double value) { return value != 0; });
  if (first == a.end()) return true;
  const double ratio = b[static_cast<Index>(first - a.begin())] / *first;
  return std::equal(a.begin(), a.end(), b.begin(),
                    [&](double x, double y) { return std::abs(ratio * x - y) <= 1e-9 * std::abs(y); });
}

Columns independent(const Columns& columns) {
  Columns kept;
  for (const Numbers* column : columns) {
    const auto repeats = [&](const Numbers* other) { return are_multiples(*other, *column); };
    const bool is_blank =
        std::all_of(column->begin(), column->end(), [](double value) { return value == 0; });
    if (!is_blank && std::none_of(kept.begin(), kept.end(), repeats)) kept.push_back(column);
  }
  return kept;
}

std::optional<Index> row_of_totals(const Columns& columns, Index rows) {
  std::vector<Index> candidates;  // each row, once for each column in which it is the sum
  for (const Numbers* column : columns) {
    Sum all;
    for (const double value : *column) all.add(value);
    for (Index row = 0; row < rows; ++row) {
      const Sum others = all.without((*column)[row]);
      if (!others.is((*column)[row])) continue;
      const bool is_at_end = row == 0 || row + 1 == rows;
      candidates.push_back(row);
      const auto agreeing = static_cast<Index>(std::count(candidates.begin(), candidates.end(), row));
      const bool most_agree = agreeing >= 2 && agreeing + 1 >= columns.size();
      if (most_agree && (is_at_end || others.terms > 2)) return row;
      const bool stands_alone = columns.size() == 1 || std::abs(others.value) > usual_largest_payoff;
      if (is_at_end && stands_alone && others.terms >= least_terms_in_one_column) return row;
    }
  }
  return std::nullopt;
}

// The rows that, in the first two columns, sum all those since the last such row.
std::vector<Index> rows_of_subtotals(const Numbers& first, const Numbers& second) {
  std::vector<Index> rows;
  std::pair<Sum, Sum> group;
  for (Index row = 0; row < first.size(); ++row) {
    if (group.first.is(first[row]) && group.second.is(second[row])) {
      rows.push_back(row);
      group = {};
    } else {
      group.first.add(first[row]);
      group.second.add(second[row]);
    }
  }
  return rows;
}

}  // namespace

void warn_of_sum_rows(const Table& table, const Columns& columns) {
  const Columns telling = independent(columns);
  if (const std::optional<Index> row = row_of_totals(telling, table.rows())) return table.warn_of_sum(*row);
  if (telling.size() < 2) return;
  constexpr Index most_named = 5;
  const std::vector<Index> rows = rows_of_subtotals(*telling[0], *telling[1]);
  // One such row is enough above a footer, such as the rows of means and maxima.
  const bool above_footer = rows.size() == 1 && rows[0] >= least_terms_in_one_column &&
                            rows[0] + 1 + longest_footer >= table.rows();
  if (rows.size() < 2 && !above_footer) return;
  for (Index k = 0; k < std::min(rows.size(), most_named); ++k) table.warn_of_sum(rows[k]);
}

void warn_of_sum_target(const Table& table, const std::vector<Index>& round, const Numbered& targets,
                        const Numbers& attacks) {
  Numbers by_target(targets.names.size());
  for (Index row = 0; row < attacks.size(); ++row) by_target[targets.numbers[row]] += attacks[row];
  const auto busiest =
      static_cast<Index>(std::max_element(by_target.begin(), by_target.end()) - by_target.begin());
  if (by_target[busiest] < least_attacks_in_sums || 2 * by_target[busiest] != total(by_target)) return;
  std::vector<Sum> by_round(*std::max_element(round.begin(), round.end()) + 1);
  for (Index row = 0; row < attacks.size(); ++row) by_round[round[row]].add(attacks[row]);
  Index last = 0;
  Index terms = 0;
  for (Index row = 0; row < attacks.size(); ++row) {
    if (targets.numbers[row] != busiest) continue;
    const Sum others = by_round[round[row]].without(attacks[row]);
    if (others.value != attacks[row]) return;
    terms += others.terms;
    if (row < table.rows()) last = row;  // --fill-zeros adds rows after those
  }
  if (terms > least_terms_in_one_column) table.warn_of_sum(last);
}

void warn_of_gains(const Table& table, std::string_view column, const Numbers& penalties) {
  if (std::any_of(penalties.begin(), penalties.end(), [](double value) { return value < 0; })) return;
  const auto gains =
      std::count_if(penalties.begin(), penalties.end(), [](double value) { return value > 0; });
  if (2 * gains <= std::ssize(penalties)) return;
  table.warn(table.file() + ", " + std::string(column) +
             ": no penalty is negative, so they are read as gains; write a fine or a loss with a minus sign");
}

void warn_of_missing_zeros(const Table& table, Index rounds, Index targets, const Numbers& attacks) {
  if (table.rows() / rounds >= targets || std::count(attacks.begin(), attacks.end(), 0) > 0) return;
  table.warn(table.file() +
             ": no row has 0 attacks, and the rounds list different targets, as in a count of incidents. A "
             "target without a row is taken to have been out of reach, which biases the weights; add a row "
             "with zero attacks for each target that was open to attack, as --fill-zeros does");
}

}  // namespace cli

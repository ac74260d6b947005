#include "formats/table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/encoding.hpp"
#include "formats/missing_marks.hpp"
#include "formats/numbers.hpp"
#include "formats/plain_number.hpp"

namespace cli {
namespace {

bool is_among(std::string_view text, std::string_view list) {
  const Texts items = split(list, ',');
  return std::count(items.begin(), items.end(), lower_case(trimmed(text))) > 0;
}

void add_once(Texts& texts, std::string text) {
  if (std::count(texts.begin(), texts.end(), text) == 0) texts.push_back(std::move(text));
}

// As 1.234 could be, in much of the world.
bool could_be_thousands(std::string_view text) {
  return text.size() >= 5 && text.size() <= 8 && text[text.size() - 4] == '.' && text[0] != '0';
}

// What the numbers of a column show of its decimal mark.
struct Marks {
  bool point = false;
  bool comma = false;
  bool grouped = false;  // some number has marks between thousands

  void note(std::string_view text, Numeral (*read)(std::string_view)) {
    if (text.find_first_of(".,") == std::string_view::npos) return;
    const Numeral numeral = read(text);
    if (numeral.with_point.has_value() == numeral.with_comma.has_value()) return;
    (numeral.with_point ? point : comma) = true;
    grouped = grouped || text.find(numeral.with_point ? ',' : '.') != std::string_view::npos;
  }
};

}  // namespace

Table::Table(Reading& reading, std::string file, std::string bytes, Layout layout)
    : reading_(reading), file_(std::move(file)), layout_(layout) {
  Decoded decoded = decode(std::move(bytes), file_, reading.encoding);
  if (!decoded.remark.empty()) remark(decoded.remark);
  const Texts expected = split(layout.columns, ',');
  records_ = parse_csv(
      std::move(decoded.text), file_, [&, renaming = reading.renaming](std::string_view text) mutable {
        return renaming.meet(text) || std::count(expected.begin(), expected.end(), plain_header(text)) > 0;
      });
  if (records_.lines.empty()) throw Refusal(file_ + ": the file is empty");
  if (records_.title_lines > 0)
    reading.remarks.push_back(file_ + " has " + counted(records_.title_lines, "line") +
                              " of title above the header");
  for (Index j = 0; j < records_.width; ++j) {
    plain_headers_.push_back(plain_header(header(j)));
    reading.renaming.meet(header(j));
  }
  if (rows() == 0 && !layout.may_be_empty)
    throw Refusal(file_ + ": there are no rows below the header, on line " +
                  std::to_string(records_.lines[0]));
  if (rows() == 0) return;

  const bool has_row_names = plain_headers_[0].empty() && !is_numeral(cell(0, 0)) && !cell(0, 0).empty();
  if (has_row_names && !has(expected[0])) plain_headers_[0] = expected[0];
  if (const auto names = find(expected[0]);
      names && is_among(cell(rows() - 1, *names), "total,totals,grand total,sum")) {
    warn_of_sum(rows() - 1);
  }
}

std::optional<Index> Table::find_header(std::string_view wanted) const {
  const std::string plain = plain_header(wanted);
  const bool is_ours = plain == wanted && is_among(plain, layout_.columns);
  std::vector<Index> found;
  for (Index j = 0; j < records_.width; ++j) {
    if (plain_headers_[j] == plain) found.push_back(j);
  }
  // Features may differ by case alone.
  if (found.size() > 1 && !is_ours &&
      std::any_of(found.begin(), found.end(), [&](Index j) { return header(j) == wanted; })) {
    std::erase_if(found, [&](Index j) { return header(j) != wanted; });
  }
  if (found.size() > 1) refuse_header("the column " + in_quotes(wanted) + " appears twice");
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

std::optional<Index> Table::find(std::string_view column) const {
  const Renaming::Column* renamed = reading_.renaming.find(column);
  const std::optional<Index> own = renamed == nullptr ? std::nullopt : find_header(renamed->header);
  return own ? own : find_header(column);
}

bool Table::has_optional(std::string_view column) const {
  if (has(column)) return true;
  for (Index j = 0; j < records_.width; ++j) {
    if (one_slip_apart(plain_headers_[j], column) && !reading_.renaming.meet(header(j))) {
      refuse_header("the column " + in_quotes(header(j)) + " looks like " + in_quotes(column) +
                    "; correct it, or give it a name further from that");
    }
  }
  return false;
}

Index Table::position(std::string_view column) const {
  if (const std::optional<Index> found = find(column)) return *found;
  Texts headers;
  for (Index j = 0; j < std::min<Index>(records_.width, 30); ++j) headers.push_back(in_quotes(header(j)));
  const Renaming::Column* renamed = reading_.renaming.find(column);
  refuse_header("there is no column " + in_quotes(renamed == nullptr ? column : renamed->header) +
                "; the header has " + joined(headers) + ". " +
                (records_.width == 1
                     ? "Separate columns by commas, semicolons or tabs"
                     : "If it has another name, say --column " + std::string(column) + "=NAME"));
}

std::string_view Table::unusual_name(Index row, Index column) const {
  std::string_view text = cell(row, column);
  if (trimmed(text).empty()) refuse(row, header(column), "the cell is empty");
  if (column > 0 && header(column).starts_with(' ') && text.starts_with(' '))
    text.remove_prefix(1);  // as in "a, b"
  return layout_.guarded ? unguarded(text) : text;
}

bool Table::holds_text(std::string_view column) const {
  bool has_word = false;
  for (Index row = 0, j = position(column); row < rows(); ++row) {
    if (is_missing(cell(row, j))) continue;
    const Numeral numeral = read_quantity(cell(row, j));
    if (numeral.with_point || numeral.with_comma) return false;
    has_word = true;
  }
  return has_word;
}

Texts Table::texts(std::string_view column) const {
  const Index j = position(column);
  Texts values(rows());
  for (Index row = 0; row < rows(); ++row) values[row] = name(row, j);
  return values;
}

Numbered Table::labels(std::string_view column) const {
  Numbered labels = numbered(rows(), [&, j = position(column)](Index row) { return name(row, j); });
  if (column == "round") return labels;
  const std::vector<std::string_view> names(labels.names.begin(), labels.names.end());
  warn_of_near_names(column, NearNames(names));
  return labels;
}

Numbers Table::read_numbers(std::string_view column, bool may_be_blank) const {
  const Index j = position(column);
  Numbers values;
  values.reserve(rows());
  std::vector<Index> ambiguous;
  bool has_percentage = false;
  bool all_plain = records_.separator == ',' && reading_.decimal != ',';
  for (Index row = 0, count = rows(); row < count; ++row) {
    const std::string_view text = cell(row, j);
    if (!std::isnan(values.emplace_back(plain_number(text)))) {
      if (could_be_thousands(text)) ambiguous.push_back(row);
      continue;
    }
    if (const std::optional<double> number = parse_number(text)) {
      values[row] = *number;
      if (could_be_thousands(trimmed(text))) ambiguous.push_back(row);
      continue;
    }
    if (is_missing(text)) {
      if (may_be_blank) continue;
      refuse(row, column,
             trimmed(text).empty() ? "the cell is empty"
                                   : in_quotes(text) + " is not a number, and none may be missing");
    }
    const Numeral numeral = read_quantity(text);
    if (!numeral.with_point && !numeral.with_comma) refuse(row, column, in_quotes(text) + " is not a number");
    values[row] = numeral.with_point.value_or(numeral.with_comma.value_or(0));
    if (numeral.is_ambiguous()) ambiguous.push_back(row);
    has_percentage = has_percentage || is_percentage(text);
    all_plain = all_plain && text.find(',') == std::string_view::npos;
  }
  if (!all_plain && !ambiguous.empty()) settle(column, ambiguous, values);
  if (has_percentage) warn_of_bare_percentage(column, values);
  warn_of_marks(column, values);
  return values;
}

void Table::warn_of_bare_percentage(std::string_view column, const Numbers& values) const {
  const Index j = position(column);
  for (Index row = 0; row < rows(); ++row) {
    if (!(std::abs(values[row]) > 1) || is_percentage(cell(row, j))) continue;
    return warn(place(row, column) + ": " + in_quotes(cell(row, j)) +
                " has no % sign, as others in its column have, and is read as " + rounded(100 * values[row]) +
                "%");
  }
}

void Table::warn_of_marks(std::string_view column, const Numbers& values) const {
  constexpr Index most_named = 10;
  const std::vector<Index> marks = missing_marks(values);
  if (marks.empty()) return;
  Texts others;
  for (Index k = 1; k < std::min(marks.size(), most_named); ++k)
    others.push_back("line " + std::to_string(records_.lines[marks[k] + 1]));
  if (marks.size() > most_named) others.push_back("and " + counted(marks.size() - most_named, "more line"));
  warn(place(marks[0], column) + ": " + std::string(trimmed(cell(marks[0], position(column)))) +
       " looks like a raster's mark for a missing value, but is read as a number; fill it in, or remove the "
       "row" +
       (others.empty() ? "" : ". There are such marks also on " + joined(others)));
}

void Table::warn_of_near_names(std::string_view column, const NearNames& names) const {
  if (column != split(layout_.columns, ',')[0] || std::exchange(names_are_checked_, true)) return;
  const auto pairs = names.pairs();
  if (pairs.empty()) return;
  const Index j = position(column);
  Index row = 0;
  while (name(row, j) != names.names()[pairs[0].second]) ++row;
  warn(place(row, column) + ": " + near_pairs_warning(names.names(), pairs));
}

void Table::warn_of_sum(Index row) const {
  warn(place(row, split(layout_.columns, ',')[0]) +
       ": this looks like a total, but is read as any other row; remove it if it sums them");
}

// A mark is decimal if the column, or failing that the table, shows it to be. To be between thousands it
// needs the user's word, or a number such as 1,234.5 in the column.
void Table::settle(std::string_view column, const std::vector<Index>& rows, Numbers& values) const {
  const Index j = position(column);
  Marks own;
  for (Index row = 0; row < values.size(); ++row) own.note(cell(row, j), read_quantity);
  Marks shown = own;
  for (Index k = 0; k < records_.width && !own.point && !own.comma; ++k) {
    const bool is_label = k == find("target") || k == find("site") || k == find("round");
    for (Index row = 0; row < std::min<Index>(values.size(), 10'000) && !is_label; ++row)
      shown.note(cell(row, k), read_numeral);
  }
  if (!shown.comma && records_.separator != ';') shown.point = true;
  const char said = reading_.decimal;
  const bool contradicted = own.point != own.comma && said == (own.point ? ',' : '.');
  const char mark = said != 0 ? said : (shown.point == shown.comma ? '?' : (shown.point ? '.' : ','));
  for (const Index row : rows) {
    const std::string_view text = cell(row, j);
    const Numeral numeral = read_quantity(text);
    if (!numeral.is_ambiguous()) continue;
    if (contradicted)
      refuse(row, column,
             in_quotes(text) + " is ambiguous, and other numbers of this column contradict --decimal");
    if (said == 0 && (mark == '?' || (text.find(mark) == std::string_view::npos && !own.grouped))) {
      refuse(row, column,
             in_quotes(text) + " is ambiguous; say --decimal comma to read it as " +
                 exact(numeral.with_comma.value_or(0)) + ", or --decimal point for " +
                 exact(numeral.with_point.value_or(0)));
    }
    values[row] = (mark == '.' ? numeral.with_point : numeral.with_comma).value_or(0);
  }
}

Numbers Table::numbers_within(std::string_view column, double lowest, double highest) const {
  Numbers values = numbers(column);
  for (Index row = 0; row < rows(); ++row) {
    if (!std::isfinite(values[row])) refuse(row, column, exact(values[row]) + " is not finite");
    if (values[row] >= lowest && values[row] <= highest) continue;
    refuse(row, column,
           exact(values[row]) + (std::isinf(highest)
                                     ? " is below " + exact(lowest)
                                     : " is not between " + exact(lowest) + " and " + exact(highest)));
  }
  return values;
}

std::vector<Index> Table::places_among(std::string_view column, const NameIndex& known,
                                       const std::function<std::string(std::string_view)>& if_absent) const {
  const Numbered given = numbered(rows(), [&, j = position(column)](Index row) { return name(row, j); });
  const auto first_row = [&](Index label) {
    return static_cast<Index>(std::find(given.numbers.begin(), given.numbers.end(), label) -
                              given.numbers.begin());
  };
  NameMatcher matcher(known);
  std::vector<Index> places;
  std::vector<Index> inexact;
  for (const std::string& label : given.names) {
    if (const std::optional<Index> same = known.find(label)) {
      places.push_back(*same);
      continue;
    }
    const std::vector<Index> near = matcher.near(label);
    if (near.size() != 1) {
      refuse(first_row(places.size()), column,
             if_absent(label) + (near.empty() ? ""
                                              : "; it could be " + in_quotes(known.names()[near[0]]) +
                                                    " or " + in_quotes(known.names()[near[1]])));
    }
    inexact.push_back(places.size());
    places.push_back(near[0]);
  }
  if (!inexact.empty()) {
    remark(place(first_row(inexact[0]), column) + ": " +
           near_match_remark(given.names[inexact[0]], known.names()[places[inexact[0]]], inexact.size()));
  }
  return picked(places, given.numbers);
}

std::vector<Index> Table::places_among(std::string_view column, const Texts& known) const {
  NameIndex sites;
  for (const std::string& site : known) sites.add(site);
  return places_among(column, sites,
                      [](std::string_view site) { return "there is no site called " + in_quotes(site); });
}

std::vector<std::string_view> Table::distinct_names(std::string_view column) const {
  std::vector<std::string_view> names;
  names.reserve(rows());
  for (Index row = 0, j = position(column); row < rows(); ++row) names.push_back(name(row, j));
  const NearNames near(names);
  if (const auto repeat = near.first_repeat()) {
    refuse(repeat->second, column,
           "it appears twice, first on line " + std::to_string(records_.lines[repeat->first + 1]));
  }
  warn_of_near_names(column, near);
  return names;
}

NameIndex Table::rows_by_name(std::string_view column) const {
  constexpr Index ahead = 16;  // names, which is time enough to fetch from memory
  const std::vector<std::string_view> names = distinct_names(column);
  NameIndex index(rows());
  for (Index row = 0; row < rows(); ++row) {
    if (row + ahead < rows()) index.prefetch(names[row + ahead]);
    index.add(names[row]);
  }
  return index;
}

std::string Table::place(Index row, std::string_view column) const {
  std::string where = file_ + ", line " + std::to_string(records_.lines[row + 1]);
  const std::string noun = split(layout_.columns, ',')[0];
  if (const std::optional<Index> names = find(noun); names && !cell(row, *names).empty())
    where += " (" + noun + " " + in_quotes(cell(row, *names)) + ")";
  const Renaming::Column* renamed = reading_.renaming.find(column);
  return where.append(", ").append(column) +
         (renamed != nullptr && find_header(renamed->header) ? " (" + in_quotes(renamed->header) + ")" : "");
}

void Table::remark(std::string text) const { add_once(reading_.remarks, std::move(text)); }

void Table::warn(std::string text) const { add_once(reading_.warnings, std::move(text)); }

void Table::refuse_header(const std::string& cause) const {
  throw Refusal(file_ + ", line " + std::to_string(records_.lines[0]) + ": " + cause);
}

void Table::refuse(Index row, std::string_view column, const std::string& cause) const {
  throw Refusal(place(row, column) + ": " + cause);
}

}  // namespace cli

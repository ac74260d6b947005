#include "table.hpp"

#include <algorithm>
#include <cmath>

#include "files.hpp"

namespace cli {
namespace {

std::string plain(std::string_view header) {
  std::string name = lower_case(trimmed(header));
  for (char& letter : name) {
    if (letter == ' ' || letter == '.') letter = '_';
  }
  return name;
}

// One letter added, dropped or changed, or two neighbours swapped.
bool one_slip_apart(std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty() && a.front() == b.front()) a.remove_prefix(1), b.remove_prefix(1);
  while (!a.empty() && !b.empty() && a.back() == b.back()) a.remove_suffix(1), b.remove_suffix(1);
  if (a.size() == 2 && b.size() == 2) return a[0] == b[1] && a[1] == b[0];
  return std::max(a.size(), b.size()) == 1;
}

}  // namespace

Table::Table(const std::string& path, Rows needed) : Table(display_name(path), read_file(path), needed) {}

Table::Table(std::string file, std::string text, Rows needed)
    : file_(std::move(file)), text_(std::move(text)), records_(parse_csv(text_, file_)) {
  if (records_.lines.empty()) throw Refusal(file_ + ": the file is empty");
  if (rows() == 0 && needed == Rows::some) throw Refusal(file_ + ": there are no rows below the header");
}

std::optional<Index> Table::find(std::string_view column) const {
  for (const bool exactly : {true, false}) {
    std::optional<Index> found;
    for (Index j = 0; j < records_.width; ++j) {
      if (exactly ? records_.cells[j] != column : plain(records_.cells[j]) != plain(column)) continue;
      if (found) throw Refusal(file_ + ": the column " + in_quotes(column) + " appears twice");
      found = j;
    }
    if (found) return found;
  }
  return std::nullopt;
}

bool Table::has_optional(std::string_view column) const {
  if (has(column)) return true;
  for (Index j = 0; j < records_.width; ++j) {
    if (one_slip_apart(plain(records_.cells[j]), column)) {
      throw Refusal(file_ + ": the column " + in_quotes(records_.cells[j]) + " looks like " +
                    in_quotes(column) + "; correct it, or give it a name further from that");
    }
  }
  return false;
}

Index Table::position(std::string_view column) const {
  if (const std::optional<Index> found = find(column)) return *found;
  Texts headers;
  for (Index j = 0; j < std::min<Index>(records_.width, 30); ++j)
    headers.push_back(in_quotes(records_.cells[j]));
  throw Refusal(file_ + ": there is no column " + in_quotes(column) + "; the header has " + joined(headers) +
                (records_.width == 1 ? ", and columns must be separated by commas" : ""));
}

std::string_view Table::filled_cell(Index row, Index column) const {
  if (trimmed(cell(row, column)).empty()) refuse(row, records_.cells[column], "the cell is empty");
  return cell(row, column);
}

Texts Table::texts(std::string_view column) const {
  const Index j = position(column);
  Texts values(rows());
  for (Index row = 0; row < rows(); ++row) values[row] = filled_cell(row, j);
  return values;
}

Numbers Table::numbers(std::string_view column) const {
  const Index j = position(column);
  Numbers values(rows());
  for (Index row = 0; row < rows(); ++row) {
    const std::optional<double> number = parse_number(filled_cell(row, j));
    if (!number) refuse(row, column, in_quotes(cell(row, j)) + " is not a number");
    values[row] = *number;
  }
  return values;
}

Numbers Table::numbers_or_blanks(std::string_view column) const {
  const Index j = position(column);
  Numbers values(rows(), NAN);
  for (Index row = 0; row < rows(); ++row) {
    if (trimmed(cell(row, j)).empty() || trimmed(cell(row, j)) == "NA") continue;
    const std::optional<double> number = parse_number(cell(row, j));
    if (!number) refuse(row, column, in_quotes(cell(row, j)) + " is not a number");
    values[row] = *number;
  }
  return values;
}

std::vector<Index> Table::places_among(std::string_view column, const Texts& known) const {
  std::map<std::string_view, Index> places;
  for (const std::string& name : known) places.emplace(name, places.size());
  std::vector<Index> result;
  for (const std::string& name : texts(column)) {
    const auto found = places.find(name);
    if (found == places.end()) refuse(result.size(), column, "there is no site called " + in_quotes(name));
    result.push_back(found->second);
  }
  return result;
}

std::map<std::string, Index> Table::rows_by_name(std::string_view column) const {
  std::map<std::string, Index> rows;
  for (std::string& name : texts(column)) {
    const auto [first, is_new] = rows.emplace(std::move(name), rows.size());
    if (!is_new) {
      refuse(rows.size(), column,
             "it appears twice, first on line " + std::to_string(records_.lines[first->second + 1]));
    }
  }
  return rows;
}

std::string Table::place(Index row, std::string_view column) const {
  std::string where = file_ + ", line " + std::to_string(records_.lines[row + 1]);
  for (const std::string noun : {"target", "site"}) {
    const std::optional<Index> names = find(noun);
    if (names && !cell(row, *names).empty())
      return where + " (" + noun + " " + in_quotes(cell(row, *names)) + "), " + std::string(column);
  }
  return where.append(", ").append(column);
}

void Table::refuse(Index row, std::string_view column, const std::string& cause) const {
  throw Refusal(place(row, column) + ": " + cause);
}

}  // namespace cli

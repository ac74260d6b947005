#include "gis/records/sheet.hpp"

#include <algorithm>

#include "formats/dates.hpp"
#include "formats/files.hpp"
#include "formats/headers.hpp"
#include "formats/numbers.hpp"
#include "formats/unicode.hpp"

namespace cli::records {

Sheet::Sheet(std::string file, const Texts& headers) : file_(std::move(file)), row_noun_("feature") {
  records_.width = headers.size();
  add_row(headers, 0);
}

void Sheet::add_row(const Texts& cells, Index feature) {
  for (const std::string& cell : cells) {
    if (records_.text.size() + cell.size() >= most_file_bytes) refuse_as_too_large(file_);
    records_.text.append(cell) += ',';
    records_.starts.push_back(static_cast<std::uint32_t>(records_.text.size()));
  }
  records_.lines.push_back(static_cast<std::uint32_t>(feature));
}

Sheet Sheet::derived(const Texts& headers, const std::function<Texts(Index row)>& cells_of) const {
  Sheet other(file_, headers);
  other.row_noun_ = row_noun_;
  for (Index row = 0; row < rows(); ++row) other.add_row(cells_of(row), records_.lines[row + 1]);
  return other;
}

std::optional<Index> Sheet::find(std::string_view wanted) const {
  const std::string plain = plain_header(folded(wanted));
  for (Index column = 0; column < width(); ++column) {
    if (plain_header(folded(header(column))) == plain) return column;
  }
  return std::nullopt;
}

bool Sheet::is_blank(Index column) const {
  for (Index row = 0; row < rows(); ++row) {
    if (!cell(row, column).empty()) return false;
  }
  return true;
}

std::string Sheet::headers() const {
  constexpr Index most_shown = 40;
  Texts shown;
  for (Index column = 0; column < width(); ++column) {
    // Then the first row is a record like the others.
    if (is_numeral(header(column)) || parse_date(header(column)).day_first) return "no row of headers";
    if (column < most_shown) shown.push_back(in_quotes(header(column)));
  }
  return shown.empty() ? "no columns" : "the columns " + joined(shown);
}

std::string Sheet::place(Index row, Index column) const {
  return file_ + ", " + std::string(row_noun_) + " " + std::to_string(records_.lines[row + 1]) + ", " +
         in_quotes(header(column));
}

void Sheet::warn_of_unread(const std::vector<Index>& rows, Index column, const std::string& noun,
                           Texts& warnings) const {
  if (rows.empty()) return;
  warnings.push_back(place(rows[0], column) + ": this is not " + noun +
                     (rows.size() > 1 ? ", and " + counted(rows.size() - 1, "more cell") +
                                            " of the column cannot be read either"
                                      : ""));
}

}  // namespace cli::records

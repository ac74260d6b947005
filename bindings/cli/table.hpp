// A CSV file as named columns, which can say where in the file a fault lies.
#pragma once

#include <map>

#include "basics.hpp"
#include "csv.hpp"

namespace cli {

// Headers match in any case, and with spaces or dots for underscores.
class Table {
 public:
  enum class Rows : bool { some, any };

  explicit Table(const std::string& path, Rows needed = Rows::some);
  Table(std::string file, std::string text, Rows needed = Rows::some);
  Table(const Table&) = delete;  // the cells point into the text
  Table& operator=(const Table&) = delete;

  const std::string& file() const { return file_; }
  Index rows() const { return records_.lines.size() - 1; }

  bool has(std::string_view column) const { return find(column).has_value(); }
  // As has(), but refuses a header that looks like a slip for this one, which would otherwise go unread.
  bool has_optional(std::string_view column) const;

  // No cell may be empty.
  Texts texts(std::string_view column) const;
  Numbers numbers(std::string_view column) const;

  // NaN for a cell that is empty or NA.
  Numbers numbers_or_blanks(std::string_view column) const;
  // Where each row's name stands among the known ones.
  std::vector<Index> places_among(std::string_view column, const Texts& known) const;

  // The row of each name in a column where none may repeat.
  std::map<std::string, Index> rows_by_name(std::string_view column) const;

  [[noreturn]] void refuse(Index row, std::string_view column, const std::string& cause) const;
  std::string place(Index row, std::string_view column) const;

 private:
  std::optional<Index> find(std::string_view column) const;
  Index position(std::string_view column) const;
  std::string_view cell(Index row, Index column) const {
    return records_.cells[(row + 1) * records_.width + column];
  }
  std::string_view filled_cell(Index row, Index column) const;

  std::string file_;
  std::string text_;
  Records records_;
};

// Null for an empty list, as the library takes an absent array.
inline const double* or_null(const Numbers& numbers) { return numbers.empty() ? nullptr : numbers.data(); }

}  // namespace cli

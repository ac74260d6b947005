// A CSV file as named columns, which can say where in the file a fault lies.
#pragma once

#include "formats/basics.hpp"
#include "formats/csv.hpp"
#include "formats/headers.hpp"
#include "formats/layer_choice.hpp"
#include "formats/near_names.hpp"

namespace cli {

// What holds for all the tables of a command.
struct Reading {
  Renaming renaming{};
  char decimal = 0;        // the mark that settles 1,234, if the user has said
  std::string encoding{};  // of files that are not Unicode, if the user has said
  Texts remarks{};         // on how they were read
  Texts warnings{};
  LayerChoice layers{};
};

struct Layout {
  std::string_view columns;  // that mark the header. The first holds the rows' names.
  bool guarded = false;      // whether our own commands write such tables, with names guarded
  bool may_be_empty = false;
};

namespace layout {
inline constexpr Layout targets{
    "target,attacker_reward,attacker_penalty,attacker_reward_min,attacker_reward_max"};
inline constexpr Layout history{"target,round,attacks,coverage,effort", true};
inline constexpr Layout plan{"target,coverage,effort", true};
inline constexpr Layout utilities{"target,coverage,utility", true};
inline constexpr Layout patrols{"site,round,observation"};
inline constexpr Layout later_patrols{patrols.columns, false, true};
inline constexpr Layout arms{"site,part,row,column,value", true};
inline constexpr Layout sites{"site,penalty"};
inline constexpr Layout encounters{"round,protected,attacked", false, true};
inline constexpr Layout legs{"from,to,minutes,effort,target,one_way", true};
inline constexpr Layout teams{"team,start,end,minutes,patrols"};
inline constexpr Layout tours{"team,tour,target,effort,coverage"};
}  // namespace layout

class Table {
 public:
  Table(Reading& reading, std::string file, std::string bytes, Layout layout);
  Table(const Table&) = delete;  // indices of names point into the text
  Table& operator=(const Table&) = delete;

  const std::string& file() const { return file_; }
  Index rows() const { return records_.lines.size() - 1; }

  bool has(std::string_view column) const { return find(column).has_value(); }
  // As has(), but refuses a header that looks like a slip for this one, which would otherwise go unread.
  bool has_optional(std::string_view column) const;

  // Whether the column has words and no number, so that it cannot be one of numbers with a slip in it.
  bool holds_text(std::string_view column) const;

  // No cell may be empty.
  Texts texts(std::string_view column) const;
  Numbered labels(std::string_view column) const;
  Numbers numbers(std::string_view column) const { return read_numbers(column, false); }
  // NaN for a cell that is empty or NA.
  Numbers numbers_or_blanks(std::string_view column) const { return read_numbers(column, true); }
  // An empty text for an empty cell.
  Texts texts_or_blanks(std::string_view column) const {
    Texts values(rows());
    for (Index row = 0, j = position(column); row < rows(); ++row) {
      if (!trimmed(cell(row, j)).empty()) values[row] = name(row, j);
    }
    return values;
  }
  Numbers numbers_within(std::string_view column, double lowest, double highest) const;

  // Where each row's name stands among the known ones. One that is not there is matched to the only name that
  // is near it (see near_names.hpp), with a remark. Any other is refused, with the cause `if_absent`.
  std::vector<Index> places_among(std::string_view column, const NameIndex& known,
                                  const std::function<std::string(std::string_view)>& if_absent) const;
  // The same, among the names of sites.
  std::vector<Index> places_among(std::string_view column, const Texts& known) const;
  // The names in a column where none may repeat. They point into the table.
  std::vector<std::string_view> distinct_names(std::string_view column) const;
  // The same, to look up their rows.
  NameIndex rows_by_name(std::string_view column) const;

  [[noreturn]] void refuse(Index row, std::string_view column, const std::string& cause) const;
  std::string place(Index row, std::string_view column) const;

  // For the command's summary and warnings. Each text is said once.
  void remark(std::string text) const;
  void warn(std::string text) const;
  void warn_of_sum(Index row) const;

 private:
  std::optional<Index> find(std::string_view column) const;
  std::optional<Index> find_header(std::string_view wanted) const;
  Index position(std::string_view column) const;
  [[noreturn]] void refuse_header(const std::string& cause) const;
  std::string_view header(Index column) const { return records_.cell(column); }
  std::string_view cell(Index row, Index column) const {
    return records_.cell((row + 1) * records_.width + column);
  }
  std::string_view name(Index row, Index column) const {
    const std::string_view text = cell(row, column);
    return !text.empty() && static_cast<unsigned char>(text[0]) > '\'' ? text : unusual_name(row, column);
  }
  std::string_view unusual_name(Index row, Index column) const;
  Numbers read_numbers(std::string_view column, bool may_be_blank) const;
  void settle(std::string_view column, const std::vector<Index>& rows, Numbers& values) const;
  void warn_of_marks(std::string_view column, const Numbers& values) const;
  void warn_of_bare_percentage(std::string_view column, const Numbers& values) const;
  void warn_of_near_names(std::string_view column, const NearNames& names) const;

  Reading& reading_;
  std::string file_;
  Layout layout_;
  Records records_;
  Texts plain_headers_;
  mutable bool names_are_checked_ = false;
};

// Null for an empty list, as the library takes an absent array.
inline const double* or_null(const Numbers& numbers) { return numbers.empty() ? nullptr : numbers.data(); }

}  // namespace cli

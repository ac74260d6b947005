// The rows of a file of records, as text. Unlike a Table, it may have cells that are blank or unreadable, and
// its messages give the place of a cell but not its text, which could be somebody's name.
#pragma once

#include <functional>

#include "formats/csv.hpp"

namespace cli::records {

class Sheet {
 public:
  // Of a CSV file, whose header is the first row.
  Sheet(std::string file, Records records) : file_(std::move(file)), records_(std::move(records)) {}
  // Without rows, for the features of a layer.
  Sheet(std::string file, const Texts& headers);

  // Adds a row, which messages will call the feature of this number.
  void add_row(const Texts& cells, Index feature);
  // Other columns for the same rows, which messages call by the same lines or features.
  Sheet derived(const Texts& headers, const std::function<Texts(Index row)>& cells_of) const;

  const std::string& file() const { return file_; }
  Index rows() const { return records_.lines.size() - 1; }
  Index width() const { return records_.width; }
  std::string_view header(Index column) const { return trimmed(records_.cell(column)); }
  std::string_view cell(Index row, Index column) const {
    return trimmed(records_.cell((row + 1) * records_.width + column));
  }

  // The first column with this header, in any case and with spaces, dots or hyphens for underscores.
  std::optional<Index> find(std::string_view wanted) const;
  bool is_blank(Index column) const;
  // For a message, as "the columns 'X', 'Y'".
  std::string headers() const;
  // As "finds.csv, line 7, 'Date'".
  std::string place(Index row, Index column) const;
  // If there are any such rows, says that their cells are not what `noun` names.
  void warn_of_unread(const std::vector<Index>& rows, Index column, const std::string& noun,
                      Texts& warnings) const;

 private:
  std::string file_;
  Records records_;
  std::string_view row_noun_ = "line";
};

}  // namespace cli::records

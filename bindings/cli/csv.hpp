// The syntax of CSV files: RFC 4180 in UTF-8, with any line ending.
#pragma once

#include "basics.hpp"

namespace cli {

struct Records {
  std::vector<std::string_view> cells;  // row by row, the header first
  std::vector<Index> lines;             // where each row starts, from 1
  Index width = 0;
};

// Removes the quoting in place, so the cells point into `text`. Skips rows with nothing in them.
Records parse_csv(std::string& text, const std::string& file);

void append_csv_row(std::string& out, const Texts& cells);

}  // namespace cli

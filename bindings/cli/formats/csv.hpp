// The syntax of CSV files: RFC 4180 with any line ending and separator, and whatever stands above the header.
#pragma once

#include <cstdint>
#include <functional>

#include "formats/basics.hpp"

namespace cli {

struct Records {
  std::string text;
  // Where each cell starts, row by row with the header first, and then where one more would. A cell ends a
  // byte before the next starts, or earlier if zeros fill the rest. A cell that starts with the next is
  // empty.
  std::vector<std::uint32_t> starts{0};
  std::vector<std::uint32_t> lines{};  // where each row starts, from 1
  Index width = 0;
  char separator = ',';
  Index title_lines = 0;  // that were skipped and are not blank

  Index cells() const { return starts.size() - 1; }
  std::string_view cell(Index number) const {
    const Index room = starts[number + 1] - starts[number];
    const char* const start = text.data() + starts[number];
    if (room <= 1) return {};
    return start[room - 2] == 0 ? std::string_view(start) : std::string_view(start, room - 1);
  }
};

// The text may hold no zero byte. The header is the row near the top with the most cells that are `expected`,
// under the separator that gives the most. Rows with nothing in them are skipped.
Records parse_csv(std::string text, const std::string& file,
                  const std::function<bool(std::string_view)>& expected);

// A text that a spreadsheet would run as a formula gets an apostrophe before it, which `unguarded` takes off.
void append_csv_row(std::string& out, const Texts& cells);
std::string_view unguarded(std::string_view cell);

}  // namespace cli

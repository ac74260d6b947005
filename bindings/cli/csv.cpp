// By hand, because messages need the line of every row, also after a cell with line breaks.
#include "csv.hpp"

#include <algorithm>

#include "encoding.hpp"

namespace cli {
namespace {

class Parser {
 public:
  Parser(std::string& text, const std::string& file) : text_(text), file_(file) {}

  Records parse() {
    check_encoding();
    if (text_.starts_with("\xef\xbb\xbf")) at_ = 3;
    Records records;
    while (at_ < text_.size()) read_row(records);
    return records;
  }

 private:
  [[noreturn]] void refuse(Index line, const std::string& cause) const {
    throw Refusal(file_ + ", line " + std::to_string(line) + ": " + cause);
  }

  void check_encoding() const {
    const std::string_view valid(text_.data(), valid_utf8_length(text_));
    if (valid.size() == text_.size()) return;
    refuse(1 + static_cast<Index>(std::count(valid.begin(), valid.end(), '\n')),
           "this is not UTF-8 text; save the table as CSV UTF-8");
  }

  bool next_is(char letter) const { return at_ < text_.size() && text_[at_] == letter; }
  bool at_end_of_cell() const {
    return at_ == text_.size() || next_is(',') || next_is('\n') || next_is('\r');
  }

  char take() {
    const char letter = text_[at_++];
    if (letter == '\n' || (letter == '\r' && !next_is('\n'))) ++line_;
    return letter;
  }

  bool skip(char letter) { return next_is(letter) && take() == letter; }

  std::string_view read_cell() {
    const Index start = at_;
    if (!skip('"')) {
      while (!at_end_of_cell()) ++at_;
      return std::string_view(text_).substr(start, at_ - start);
    }
    const Index opened = line_;
    Index end = start;
    while (!skip('"') || next_is('"')) {
      if (at_ == text_.size()) refuse(opened, "a quote opens here and never closes");
      const char letter = take();
      text_[end++] = letter;
    }
    if (!at_end_of_cell())
      refuse(line_, "text follows a closing quote; a quote inside a cell is written twice");
    return std::string_view(text_).substr(start, end - start);
  }

  void read_row(Records& records) {
    const Index line = line_;
    const Index first = records.cells.size();
    bool blank = true;
    do {
      records.cells.push_back(read_cell());
      blank = blank && trimmed(records.cells.back()).empty();
    } while (skip(','));
    skip('\r');
    skip('\n');
    if (blank) return records.cells.resize(first);

    const Index width = records.cells.size() - first;
    if (records.lines.empty()) records.width = width;
    if (width != records.width) {
      refuse(line, counted(width, "cell") + " where the header has " + std::to_string(records.width) +
                       "; cells are separated by commas, and one that holds a comma needs quotes");
    }
    records.lines.push_back(line);
  }

  std::string& text_;
  const std::string& file_;
  Index at_ = 0;
  Index line_ = 1;
};

}  // namespace

Records parse_csv(std::string& text, const std::string& file) { return Parser(text, file).parse(); }

void append_csv_row(std::string& out, const Texts& cells) {
  for (const std::string& cell : cells) {
    if (&cell != cells.data()) out += ',';
    if (cell.find_first_of(",\"\r\n") == std::string::npos) {
      out += cell;
      continue;
    }
    out += '"';
    for (const char letter : cell) out.append(letter == '"' ? 2 : 1, letter);
    out += '"';
  }
  out += '\n';
}

}  // namespace cli

// By hand, because messages need the line of every row, also after a cell with line breaks.
#include "csv.hpp"

#include <bit>

namespace cli {
namespace {

// The length of the UTF-8 character that starts the text, or 0 if none does.
Index character_length(std::string_view text) {
  const auto byte = [&](Index i) { return static_cast<unsigned char>(text[i]); };
  if (byte(0) < 0x80) return byte(0) == 0 ? 0 : 1;
  const auto length = static_cast<Index>(std::countl_one(byte(0)));
  if (length < 2 || length > 4 || length > text.size()) return 0;
  char32_t code = byte(0) & (0x7fU >> length);
  for (Index i = 1; i < length; ++i) {
    if (byte(i) >> 6U != 2) return 0;
    code = code << 6U | (byte(i) & 0x3fU);
  }
  const char32_t least = length == 2 ? 0x80 : (length == 3 ? 0x800 : 0x10000);
  return code >= least && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? length : 0;
}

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
    Index line = 1;
    for (std::string_view rest = text_; !rest.empty();) {
      const Index length = character_length(rest);
      if (length == 0) refuse(line, "this is not UTF-8 text; save the table as CSV UTF-8");
      if (rest[0] == '\n') ++line;
      rest.remove_prefix(length);
    }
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

// By hand, because messages need the line of every row, also after a cell with line breaks.
#include "formats/csv.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "formats/numbers.hpp"

namespace cli {
namespace {

constexpr Index most_cell_bytes = 1'000'000;
constexpr Index most_columns = 16'384;
constexpr Index most_title_lines = 200;
constexpr std::string_view separators = ",;\t";

constexpr Index block_bytes = 64;

using SixteenBytes = char __attribute__((vector_size(16)));

std::uint64_t top_bits_of(SixteenBytes bytes) {
#ifdef __SSE2__
  return static_cast<std::uint16_t>(__builtin_ia32_pmovmskb128(bytes));
#else
  constexpr std::uint64_t top_bits = 0x8080808080808080;
  constexpr std::uint64_t gather = 0x0002040810204081;  // a product with it has those bits in its top byte
  const auto [low, high] = std::bit_cast<std::array<std::uint64_t, 2> >(bytes);
  return (low & top_bits) * gather >> 56U | (high & top_bits) * gather >> 56U << 8U;
#endif
}

// A bit for each byte of a block, which is set if it is the separator, a quote or the end of a line.
std::uint64_t special_bytes(const char* block, char separator) {
  std::uint64_t bits = 0;
  for (Index at = 0; at < block_bytes; at += sizeof(SixteenBytes)) {
    SixteenBytes some;
    std::memcpy(&some, block + at, sizeof some);
    const auto hits = (some == separator) | (some == '"') | (some == '\n') | (some == '\r');
    bits |= top_bits_of(std::bit_cast<SixteenBytes>(hits)) << at;
  }
  return bits;
}

// Finds the cells of the records' text, and removes the quoting in place.
class Scanner {
 public:
  Scanner(Records& records, const std::string& file, Index at = 0, Index line = 1)
      : text_(records.text.data()),
        size_(records.text.size()),
        starts_(records.starts),
        file_(file),
        separator_(records.separator),
        at_(at),
        line_(line) {
    starts_.assign(1, static_cast<std::uint32_t>(at));
  }

  bool done() const { return at_ == size_; }
  Index line() const { return line_; }

  [[noreturn]] void refuse(Index line, const std::string& cause) const {
    throw Refusal(file_ + ", line " + std::to_string(line) + ": " + cause);
  }

  // Adds the cells of a row, unless all are blank, and returns how many.
  Index read_row() {
    const Index before = starts_.size();
    if (!read_plain_row()) {
      starts_.resize(before);
      if (!read_any_row()) starts_.resize(before);
    }
    // A blank row, or the second byte of a line's end, becomes filling after the cell before.
    if (const Index next = starts_.back(); next < at_) {
      if (next > 0) std::fill(text_ + next - 1, text_ + at_ - 1, 0);
      starts_.back() = static_cast<std::uint32_t>(at_);
    }
    return starts_.size() - before;
  }

 private:
  void end_cell_at(Index place) { starts_.push_back(static_cast<std::uint32_t>(place + 1)); }

  // The usual row, a block at a time: it has no quote, ends its line, and its first cell is not blank.
  bool read_plain_row() {
    if (std::endian::native != std::endian::little || static_cast<unsigned char>(text_[at_]) <= ' ' ||
        text_[at_] == separator_)
      return false;
    // These are copies, since the compiler must assume that a store may change any member.
    const char* const text = text_;
    const char separator = separator_;
    for (Index at = at_, end = std::min(size_, at_ + most_columns); at + block_bytes < end;
         at += block_bytes) {
      for (std::uint64_t hits = special_bytes(text + at, separator); hits != 0; hits &= hits - 1) {
        const Index place = at + static_cast<Index>(std::countr_zero(hits));
        const char letter = text[place];
        if (letter == '"') return false;
        end_cell_at(place);
        if (letter == separator) continue;
        at_ = place + 1;
        if (letter == '\r' && text[at_] == '\n') ++at_;
        ++line_;
        return true;
      }
    }
    return false;
  }

  // Returns whether some cell is not blank.
  bool read_any_row() {
    bool blank = true;
    Index count = 0;
    do {
      if (count++ == most_columns) refuse(line_, "the row is above the limit of 16,384 cells");
      blank = trimmed(read_cell()).empty() && blank;
      end_cell_at(at_);
    } while (skip(separator_));
    skip('\r');
    skip('\n');
    return !blank;
  }

  // The zero after the text ends a cell too.
  bool ends_cell(char letter) const {
    return letter == separator_ || letter == '\n' || letter == '\r' || letter == 0;
  }

  char take() {
    const char letter = text_[at_++];
    if (letter == '\n' || (letter == '\r' && text_[at_] != '\n')) ++line_;
    return letter;
  }

  bool skip(char letter) { return text_[at_] == letter && take() == letter; }

  std::string_view cell_between(Index start, Index end) const {
    if (end - start > most_cell_bytes) refuse(line_, "a cell is above the limit of a million bytes");
    return {text_ + start, end - start};
  }

  std::string_view read_cell() {
    const Index start = at_;
    Index end = at_;
    while (text_[end] == ' ') ++end;
    if (text_[end] != '"') {
      while (!ends_cell(text_[end])) ++end;
      return cell_between(start, at_ = end);
    }
    const Index opened = line_;
    at_ = end + 1;
    for (end = start; !skip('"') || text_[at_] == '"';) {
      if (done() || end - start > most_cell_bytes)
        refuse(opened, "a quote opens here and never closes, or not within the limit of a million bytes");
      const char letter = take();
      text_[end++] = letter;
    }
    while (text_[at_] == ' ') ++at_;
    if (!ends_cell(text_[at_]))
      refuse(line_, "text follows a closing quote; a quote inside a cell is written twice");
    std::fill(text_ + end, text_ + at_, 0);
    return cell_between(start, end);
  }

  char* text_;
  Index size_;
  std::vector<std::uint32_t>& starts_;
  const std::string& file_;
  char separator_;
  Index at_;
  Index line_;
};

// The row that would start here; empty if there is none.
Texts row_at(std::string_view text, Index start, char separator) try {
  const Index end = std::min(text.find_first_of("\r\n", start), text.size());
  Records part{std::string(text.substr(start, std::min(end - start, 2 * most_cell_bytes) + 4096))};
  part.separator = separator;
  const std::string unnamed;
  Scanner(part, unnamed).read_row();
  Texts row;
  for (Index j = 0; j < part.cells(); ++j) row.emplace_back(part.cell(j));
  return row;
} catch (const Refusal&) {
  return {};
}

// Of the first lines.
std::vector<Index> line_starts(std::string_view text) {
  std::vector<Index> starts{0};
  text = text.substr(0, 4 * most_cell_bytes);
  while (starts.size() < most_title_lines) {
    const Index end = text.find_first_of("\r\n", starts.back());
    if (end == std::string_view::npos) break;
    starts.push_back(end + (text.substr(end).starts_with("\r\n") ? 2 : 1));
  }
  return starts;
}

struct Header {
  Index line = 0;  // from 0
  char separator = ',';
};

Header find_header(std::string_view text, const std::vector<Index>& starts,
                   const std::function<bool(std::string_view)>& expected) {
  Header best;
  std::pair<std::ptrdiff_t, Index> most{0, 0};  // cells that are expected, and then all cells
  for (Index line = 0; line < starts.size(); ++line) {
    for (const char separator : separators) {
      const Texts row = row_at(text, starts[line], separator);
      const std::pair score(std::count_if(row.begin(), row.end(), expected), row.size());
      if (score.first > most.first || (score > most && (line == best.line || most.second == 0)))
        best = {line, separator}, most = score;
    }
  }
  return best;
}

// Sorting a sheet can leave its header among the rows, which would then pass for a title.
Index count_title_lines(std::string_view text, const std::vector<Index>& starts, Header header,
                        const std::string& file) {
  const auto pattern = [&](Index line) {
    std::string kinds;
    for (const std::string& cell : row_at(text, starts[line], header.separator))
      kinds += trimmed(cell).empty() ? ' ' : (is_numeral(cell) ? '0' : 'a');
    return kinds;
  };
  std::string below;
  for (Index line = header.line + 1; line < starts.size() && below.empty(); ++line) below = pattern(line);
  Index count = 0;
  for (Index line = 0; line < header.line; ++line) {
    if (pattern(line) == below && below.find('0') != std::string::npos) {
      throw Refusal(file + ", line " + std::to_string(line + 1) +
                    ": this looks like a row of the table, but the header is below it, on line " +
                    std::to_string(header.line + 1));
    }
    count += pattern(line).empty() ? 0U : 1U;
  }
  return count;
}

// Brings every row to one width, or says why it cannot.
class Rows {
 public:
  Rows(Records& records, Scanner& scanner, bool quoted)
      : records_(records), scanner_(scanner), quoted_(quoted) {}

  void read() {
    while (!scanner_.done()) {
      const Index line = scanner_.line();
      const Index count = scanner_.read_row();
      if (count == 0) continue;
      if (records_.lines.empty()) named_ = records_.width = count;
      if (records_.lines.size() == 1 && count > records_.width) widen(line, count);
      if (count > records_.width || (count < records_.width && records_.width > named_)) refuse(line, count);
      if (count < shortest_.first && count < records_.width) shortest_ = {count, line};
      records_.lines.push_back(static_cast<std::uint32_t>(line));
      if (count < records_.width) pad(line, count);
    }
    check_what_rows_lack();
  }

 private:
  [[noreturn]] void refuse(Index line, Index count) const {
    const std::string separator =
        records_.separator == ',' ? "comma" : (records_.separator == ';' ? "semicolon" : "tab");
    scanner_.refuse(line, counted(count, "cell") + " where the header has " + std::to_string(named_) +
                              "; cells are separated by " + separator + "s, and one that holds a " +
                              separator + " needs quotes");
  }

  // R leaves the header of its row names out, and some programs end each row with a separator. But a decimal
  // comma without quotes also makes a row longer.
  void widen(Index line, Index count) {
    const auto cell = [&](Index j) { return trimmed(records_.cell(named_ + j)); };
    trailing_ = cell(count - 1).empty();
    const bool row_names =
        records_.separator != ',' || quoted_ || (is_numeral(cell(0)) && !is_numeral(cell(1)));
    if (count > named_ + 1 || (!trailing_ && !row_names)) refuse(line, count);
    const auto unnamed = records_.starts.begin() + static_cast<std::ptrdiff_t>(trailing_ ? named_ : 0);
    records_.starts.insert(unnamed, std::uint32_t{*unnamed});
    ++records_.width;
  }

  void pad(Index line, Index count) {
    if (records_.lines.size() * records_.width > 8 * records_.text.size()) refuse(line, count);
    records_.starts.resize(records_.lines.size() * records_.width + 1, std::uint32_t{records_.starts.back()});
  }

  // A row may stop before its notes. If it lacks a number, the others may be in the wrong columns.
  void check_what_rows_lack() const {
    const Index width = records_.width;
    for (Index row = 1; row < records_.lines.size() && (trailing_ || shortest_.first < width); ++row) {
      const auto cell = [&](Index j) { return records_.cell(row * width + j); };
      if (trailing_ && !trimmed(cell(width - 1)).empty()) refuse(records_.lines[row], width);
      for (Index j = shortest_.first; j < width; ++j) {
        if (is_numeral(cell(j))) refuse(shortest_.second, shortest_.first);
      }
    }
  }

  Records& records_;
  Scanner& scanner_;
  bool quoted_;  // whether the header starts with a quote
  bool trailing_ = false;
  Index named_ = 0;
  std::pair<Index, Index> shortest_{SIZE_MAX, 0};  // a row's cells, and its line
};

bool needs_guard(std::string_view cell) {
  const Index first = cell.find_first_not_of("' ");
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r\n").find(cell[first]) != std::string_view::npos && !parse_number(cell);
}

}  // namespace

Records parse_csv(std::string text, const std::string& file,
                  const std::function<bool(std::string_view)>& expected) {
  const std::vector<Index> starts = line_starts(text);
  const Header header = find_header(text, starts, expected);
  Records records{std::move(text)};
  records.separator = header.separator;
  records.title_lines = count_title_lines(records.text, starts, header, file);
  // Few tables have shorter cells or rows, and room that is never used takes no memory.
  records.starts.reserve(records.text.size() / 4);
  records.lines.reserve(records.text.size() / 16);
  const Index start = starts[header.line];
  Scanner scanner(records, file, start, header.line + 1);
  Rows(records, scanner, records.text[start] == '"').read();
  return records;
}

void append_csv_row(std::string& out, const Texts& cells) {
  for (const std::string& cell : cells) {
    if (&cell != cells.data()) out += ',';
    const bool quoted = cell.find_first_of(",;\t\"\r\n") != std::string::npos;
    if (quoted) out += '"';
    if (needs_guard(cell)) out += '\'';
    for (const char letter : cell) out.append(letter == '"' ? 2 : 1, letter);
    if (quoted) out += '"';
  }
  out += '\n';
}

std::string_view unguarded(std::string_view cell) {
  return cell.starts_with('\'') && needs_guard(cell.substr(1)) ? cell.substr(1) : cell;
}

}  // namespace cli

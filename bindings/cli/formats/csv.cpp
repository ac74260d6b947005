// By hand, because messages need the line of every row, also after a cell with line breaks.
#include "formats/csv.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "formats/numbers.hpp"

namespace cli {
namespace {

constexpr Index most_cell_bytes = 1'000'000;
constexpr Index most_columns = 16'384;
constexpr Index most_title_lines = 200;
constexpr std::string_view separators = ",;\t";

// Removes the quoting in place.
class Scanner {
 public:
  Scanner(std::string& text, const std::string& file, char separator, Index at = 0, Index line = 1)
      : text_(text.data()), size_(text.size()), file_(file), separator_(separator), at_(at), line_(line) {}

  bool done() const { return at_ == size_; }
  Index line() const { return line_; }

  [[noreturn]] void refuse(Index line, const std::string& cause) const {
    throw Refusal(file_ + ", line " + std::to_string(line) + ": " + cause);
  }

  // Adds the cells of a row, unless all are blank, and returns how many.
  Index read_row(std::vector<Cell>& cells) {
    const Index first = cells.size();
    if (read_plain_row(cells)) return cells.size() - first;
    cells.resize(first);
    bool blank = true;
    do {
      if (cells.size() - first == most_columns) refuse(line_, "the row is above the limit of 16,384 cells");
      const Cell cell = cells.emplace_back(read_cell());
      blank = blank && trimmed({text_ + cell.start, cell.size}).empty();
    } while (skip(separator_));
    skip('\r');
    skip('\n');
    if (blank) cells.resize(first);
    return cells.size() - first;
  }

 private:
  // The usual row, eight bytes at a time: it has no quote, ends its line, and its first cell is not blank.
  bool read_plain_row(std::vector<Cell>& cells) {
    const char* const text = text_;
    Index start = at_;
    if (std::endian::native != std::endian::little || text[start] <= ' ' || text[start] == separator_)
      return false;
    constexpr std::uint64_t ones = 0x0101010101010101;
    const std::uint64_t separator = ones * static_cast<unsigned char>(separator_);
    for (Index at = start, end = std::min(size_, start + most_columns); at + 8 < end; at += 8) {
      std::uint64_t word = 0;
      std::memcpy(&word, text + at, 8);
      // The top bit is set in each byte that is the separator or is up to '"', and perhaps in others.
      for (auto hits = ((word - ones * '#') | ((word ^ separator) - ones)) & (ones << 7U); hits != 0;
           hits &= hits - 1) {
        const Index place = at + static_cast<Index>(std::countr_zero(hits)) / 8;
        if (text[place] == '"') return false;
        if (!ends_cell(text[place])) continue;
        cells.push_back({static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(place - start)});
        start = place + 1;
        if (text[place] == separator_) continue;
        at_ = place;
        skip('\r');
        skip('\n');
        return true;
      }
    }
    return false;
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

  Cell cell_between(Index start, Index end) const {
    if (end - start > most_cell_bytes) refuse(line_, "a cell is above the limit of a million bytes");
    return {static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(end - start)};
  }

  Cell read_cell() {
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
    return cell_between(start, end);
  }

  char* text_;
  Index size_;
  const std::string& file_;
  char separator_;
  Index at_;
  Index line_;
};

// The row that would start here; empty if there is none.
Texts row_at(std::string_view text, Index start, char separator) try {
  const Index end = std::min(text.find_first_of("\r\n", start), text.size());
  std::string part(text.substr(start, std::min(end - start, 2 * most_cell_bytes) + 4096));
  std::vector<Cell> cells;
  const std::string unnamed;
  Scanner(part, unnamed, separator).read_row(cells);
  Texts row;
  for (const Cell cell : cells) row.push_back(part.substr(cell.start, cell.size));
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
      const Index count = scanner_.read_row(records_.cells);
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
    std::vector<Cell>& cells = records_.cells;
    const auto cell = [&](Index j) { return trimmed(records_.view(cells[named_ + j])); };
    trailing_ = cell(count - 1).empty();
    const bool row_names =
        records_.separator != ',' || quoted_ || (is_numeral(cell(0)) && !is_numeral(cell(1)));
    if (count > named_ + 1 || (!trailing_ && !row_names)) refuse(line, count);
    cells.insert(cells.begin() + static_cast<std::ptrdiff_t>(trailing_ ? named_ : 0), Cell());
    ++records_.width;
  }

  void pad(Index line, Index count) {
    if (records_.lines.size() * records_.width > 8 * records_.text.size()) refuse(line, count);
    records_.cells.resize(records_.lines.size() * records_.width);
  }

  // A row may stop before its notes. If it lacks a number, the others may be in the wrong columns.
  void check_what_rows_lack() const {
    const Index width = records_.width;
    for (Index row = 1; row < records_.lines.size() && (trailing_ || shortest_.first < width); ++row) {
      const auto cell = [&](Index j) { return records_.view(records_.cells[row * width + j]); };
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
  records.cells.reserve(records.text.size() / 4);
  const Index start = starts[header.line];
  Scanner scanner(records.text, file, header.separator, start, header.line + 1);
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

#include "formats/numbers.hpp"

#include <algorithm>
#include <array>

namespace cli {
namespace {

// Only ASCII, with one kind of minus and of space.
std::string simplified(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, char>, 10> forms{{{"\u2212", '-'},
                                                                     {"\u2013", '-'},
                                                                     {"\u2012", '-'},
                                                                     {"\u2011", '-'},
                                                                     {"\u2010", '-'},
                                                                     {"\u00a0", ' '},
                                                                     {"\u202f", ' '},
                                                                     {"\u2009", ' '},
                                                                     {"\u2019", ' '},
                                                                     {"'", ' '}}};
  std::string plain;
  while (!text.empty()) {
    const auto* form = text[0] >= '+' && text[0] <= 'z'
                           ? forms.end()
                           : std::find_if(forms.begin(), forms.end(),
                                          [&](const auto& one) { return text.starts_with(one.first); });
    plain += form == forms.end() ? text[0] : form->second;
    text.remove_prefix(form == forms.end() ? 1 : form->first.size());
  }
  return std::string(trimmed(plain));
}

std::optional<double> read_with(std::string text, char decimal, char between) {
  const Index start = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const Index end = std::min(text.find(decimal), text.size());
  if (const Index first = text.find_first_of(std::string{between, ' '}); first != std::string::npos) {
    if (first <= start || first > start + 3 || text[start] == '0' || first > end || (end - first) % 4 != 0)
      return std::nullopt;
    const char mark = text[first];
    for (Index i = first; i < text.size(); ++i) {
      const bool due = i < end && (i - first) % 4 == 0;
      if (i != end && (due ? text[i] != mark : text[i] < '0' || text[i] > '9')) return std::nullopt;
    }
    std::erase(text, mark);
  }
  std::replace(text.begin(), text.end(), decimal, '.');
  return parse_number(text);
}

}  // namespace

Numeral read_numeral(std::string_view text) {
  const std::string plain = simplified(text);
  return {read_with(plain, '.', ','), read_with(plain, ',', '.')};
}

bool is_missing(std::string_view text) {
  const std::string word = lower_case(trimmed(text));
  return word.empty() || word == "na" || word == "n/a" || word == "#n/a";
}

bool is_numeral(std::string_view text) {
  const Numeral numeral = read_numeral(text);
  return numeral.with_point || numeral.with_comma;
}

}  // namespace cli

#include "formats/headers.hpp"

#include <algorithm>

namespace cli {

std::string plain_header(std::string_view header) {
  std::string name;
  std::string lower = lower_case(header);
  for (Index hard = 0; (hard = lower.find("\u00a0", hard)) != std::string::npos;)
    lower.replace(hard, 2, "  ");
  for (const char letter : lower) {
    const bool gap = std::string_view(" ._-\t\r\n").find(letter) != std::string_view::npos;
    if (!gap || (!name.empty() && name.back() != '_')) name += gap ? '_' : letter;
  }
  if (name.ends_with('_')) name.pop_back();
  return name;
}

bool one_slip_apart(std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty() && a.front() == b.front()) a.remove_prefix(1), b.remove_prefix(1);
  while (!a.empty() && !b.empty() && a.back() == b.back()) a.remove_suffix(1), b.remove_suffix(1);
  if (a.size() == 2 && b.size() == 2) return a[0] == b[1] && a[1] == b[0];
  return std::max(a.size(), b.size()) == 1;
}

Renaming::Renaming(const Texts& items) {
  for (const std::string& item : items) {
    const Texts parts = split(item, ',');
    const bool is_list = std::all_of(parts.begin(), parts.end(), [](const std::string& part) {
      return part.find('=') != std::string::npos;
    });
    for (const std::string_view part : is_list ? parts : Texts{item}) {
      const Index sign = part.find('=');
      if (sign == std::string_view::npos || sign == 0 || sign + 1 == part.size())
        throw WrongUsage("--column: " + in_quotes(part) + " is not of the form attacker_reward=Density");
      if (find(part.substr(0, sign)) != nullptr)
        throw WrongUsage("--column: " + in_quotes(part.substr(0, sign)) + " is given twice");
      columns_.push_back({plain_header(part.substr(0, sign)), std::string(trimmed(part.substr(sign + 1)))});
    }
  }
  asked_.clear();
}

Renaming::Column* Renaming::find(std::string_view name) {
  const std::string plain = plain_header(name);
  for (Column& column : columns_) {
    if (column.name == plain) return column.wanted = true, &column;
  }
  if (std::count(asked_.begin(), asked_.end(), plain) == 0) asked_.push_back(plain);
  return nullptr;
}

bool Renaming::meet(std::string_view header) {
  bool known = false;
  for (Column& column : columns_) {
    if (plain_header(column.header) == plain_header(header)) known = column.found = true;
  }
  return known;
}

Texts Renaming::check() const {
  Texts warnings;
  for (const Column& column : columns_) {
    if (!column.found) throw Refusal("--column: no table has the header " + in_quotes(column.header));
    if (column.wanted) continue;
    for (const std::string& name : asked_) {
      if (name.size() > 1 && one_slip_apart(name, column.name))
        throw Refusal("--column: " + in_quotes(column.name) + " looks like " + in_quotes(name));
    }
    warnings.push_back("--column: nothing here reads a column " + in_quotes(column.name));
  }
  return warnings;
}

}  // namespace cli

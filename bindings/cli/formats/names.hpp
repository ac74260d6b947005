// Finding a name among millions.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <numeric>

#include "formats/basics.hpp"

namespace cli {

// As ==, which can cost three calls where it is used for each row of a table.
inline bool same_text(std::string_view a, std::string_view b) {
  return a.size() == b.size() && (a.empty() || std::memcmp(a.data(), b.data(), a.size()) == 0);
}

// Numbers names in the order in which they first come. Their text must outlive it.
class NameIndex {
 public:
  explicit NameIndex(Index expected = 0);

  // Asks the cache for what a name will soon need.
  void prefetch(std::string_view name) const;

  Index size() const { return names_.size(); }
  const std::vector<std::string_view>& names() const { return names_; }
  // Its number, new or old.
  Index add(std::string_view name);
  std::optional<Index> find(std::string_view name) const;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = 0;  // from 1
  };

  Index place_of(std::string_view name, std::uint32_t hash) const;

  std::vector<std::string_view> names_;
  std::vector<Slot> slots_;
};

// The distinct labels in the order in which they first appear, and each label's place among those.
struct Numbered {
  Texts names;
  std::vector<Index> numbers;
};

template <class Label>
Numbered numbered(Index count, const Label& label_at) {
  Numbered result;
  NameIndex index;
  result.numbers.reserve(count);
  // Rounds come in runs and targets in cycles, so the last step is the likeliest next one.
  for (Index i = 0, last = 0, step = 0; i < count; ++i) {
    const std::string_view label = label_at(i);
    Index number = last + step;
    if (number >= result.names.size() || !same_text(result.names[number], label)) number = index.add(label);
    if (number == result.names.size()) result.names.emplace_back(label);
    step = number == last ? 0 : 1;
    result.numbers.push_back(last = number);
  }
  return result;
}

// Each key's place among the distinct keys, in their order.
template <class Key>
std::vector<Index> ranks(const std::vector<Key>& keys) {
  std::vector<Index> order(keys.size());
  std::iota(order.begin(), order.end(), Index{0});
  if (!std::is_sorted(keys.begin(), keys.end()))
    std::sort(order.begin(), order.end(), [&](Index a, Index b) { return keys[a] < keys[b]; });
  std::vector<Index> result(keys.size());
  for (Index k = 1; k < order.size(); ++k)
    result[order[k]] = result[order[k - 1]] + (keys[order[k - 1]] < keys[order[k]] ? 1 : 0);
  return result;
}

}  // namespace cli

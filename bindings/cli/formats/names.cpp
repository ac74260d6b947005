// Open addressing, by hand: with std::unordered_map the names take longer than the rest of a large table.
#include "formats/names.hpp"

#include <bit>
#include <utility>

namespace cli {
namespace {

std::uint32_t hash_of(std::string_view name) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
}

}  // namespace

NameIndex::NameIndex(Index expected) : slots_(std::bit_ceil(2 * expected + 16)) { names_.reserve(expected); }

void NameIndex::prefetch(std::string_view name) const {
  __builtin_prefetch(&slots_[hash_of(name) & (slots_.size() - 1)]);
}

Index NameIndex::place_of(std::string_view name, std::uint32_t hash) const {
  for (Index place = hash;; ++place) {
    place &= slots_.size() - 1;
    const Slot slot = slots_[place];
    if (slot.number == 0 || (slot.hash == hash && same_text(names_[slot.number - 1], name))) return place;
  }
}

Index NameIndex::add(std::string_view name) {
  if (2 * size() >= slots_.size()) {
    for (const Slot slot : std::exchange(slots_, std::vector<Slot>(4 * slots_.size()))) {
      if (slot.number != 0) slots_[place_of(names_[slot.number - 1], slot.hash)] = slot;
    }
  }
  const std::uint32_t hash = hash_of(name);
  Slot& slot = slots_[place_of(name, hash)];
  if (slot.number == 0) {
    names_.push_back(name);
    slot = {hash, static_cast<std::uint32_t>(size())};
  }
  return slot.number - 1;
}

std::optional<Index> NameIndex::find(std::string_view name) const {
  const Slot slot = slots_[place_of(name, hash_of(name))];
  return slot.number == 0 ? std::nullopt : std::optional<Index>(slot.number - 1);
}

}  // namespace cli

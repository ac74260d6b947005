#include "formats/near_names.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <unordered_map>

#include "formats/unicode.hpp"

namespace cli {
namespace {

constexpr std::string_view difference = "only by spaces, case or how an accent is stored";

// Eight bytes of a name. Its last eight may overlap those before, and a shorter name is filled with a letter.
std::uint64_t word_of(std::string_view name, Index at) {
  std::uint64_t word = 0x6161616161616161;
  if (name.size() >= sizeof word) {
    std::memcpy(&word, name.data() + std::min(at, name.size() - sizeof word), sizeof word);
  } else {
    for (const char letter : name) word = word << 8U | static_cast<unsigned char>(letter);
  }
  return word;
}

// Whether folding would change at most its case.
bool is_plain(std::string_view name) {
  char before = ' ';
  for (const char letter : name) {
    if (letter < ' ' || letter > '~' || (letter == ' ' && before == ' ')) return false;
    before = letter;
  }
  return before != ' ';
}

// Of the folded name, which a plain name need not be copied for.
std::uint64_t folded_hash(std::string_view name, bool is_folded = false) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  constexpr std::uint64_t lower_case_bits = ones * 0x20;
  constexpr std::uint64_t odd_multiplier = 0x9e3779b97f4a7c15;  // 2^64 over the golden ratio
  const auto mixed = [](std::uint64_t bits) { return bits * odd_multiplier ^ bits * odd_multiplier >> 32U; };
  std::uint64_t hash = mixed(name.size());
  std::uint64_t unusual = 0;  // some byte's top bit is set if any is not from '!' to '~'
  for (Index at = 0; at < name.size(); at += sizeof hash) {
    const std::uint64_t word = word_of(name, at);
    unusual |= word | (word + ones) | (word - ones * '!');
    hash = mixed(hash ^ (word | lower_case_bits));
  }
  const bool is_usual = (unusual & ones << 7U) == 0;
  return is_usual || is_folded || is_plain(name) ? mixed(hash) : folded_hash(folded(name), true);
}

// The names whose hash is another's: all that have a near one, and hardly any more. Bits for the ends of the
// hashes sift out most names, so that few hashes are sorted.
std::vector<Index> suspects(const std::vector<std::string_view>& names) {
  constexpr Index slots_per_name = 16;
  const Index mask = std::bit_ceil(slots_per_name * names.size()) - 1;
  std::vector<std::uint64_t> hashes;
  hashes.reserve(names.size());
  for (const std::string_view name : names) hashes.push_back(folded_hash(name));
  // Each slot has two bits: whether it is taken, and whether it is shared.
  constexpr Index slots_in_byte = 4;
  std::vector<std::uint8_t> slots(mask / slots_in_byte + 1);
  const auto byte_of = [&, first = slots.data()](std::uint64_t hash) {
    return first + (hash & mask) / slots_in_byte;
  };
  const auto taken_bit = [](std::uint64_t hash) { return 1U << (2 * (hash % slots_in_byte)); };
  constexpr Index ahead = 32;  // names, which is time enough to fetch from memory
  for (Index k = 0; k < names.size(); ++k) {
    if (k + ahead < names.size()) __builtin_prefetch(byte_of(hashes[k + ahead]));
    const std::uint64_t hash = hashes[k];
    std::uint8_t& byte = *byte_of(hash);
    byte = static_cast<std::uint8_t>(byte | taken_bit(hash) | (byte & taken_bit(hash)) << 1U);
  }
  std::vector<std::pair<std::uint64_t, Index>> sifted;
  for (Index k = 0; k < names.size(); ++k) {
    if (k + ahead < names.size()) __builtin_prefetch(byte_of(hashes[k + ahead]));
    if ((*byte_of(hashes[k]) & taken_bit(hashes[k]) << 1U) != 0) sifted.emplace_back(hashes[k], k);
  }
  std::sort(sifted.begin(), sifted.end());
  std::vector<Index> found;
  for (Index k = 0; k < sifted.size(); ++k) {
    const bool as_last = k > 0 && sifted[k - 1].first == sifted[k].first;
    const bool as_next = k + 1 < sifted.size() && sifted[k + 1].first == sifted[k].first;
    if (as_last || as_next) found.push_back(sifted[k].second);
  }
  std::sort(found.begin(), found.end());
  return found;
}

std::string and_others(Index count, std::string_view noun) {
  return count > 1 ? "; the same holds for " + counted(count - 1, "other " + std::string(noun)) : "";
}

}  // namespace

std::vector<Index> NameMatcher::near(std::string_view name) {
  for (Index k = by_folded_name_.size(); k < known_.size(); ++k)
    by_folded_name_.emplace(folded(known_.names()[k]), k);
  std::vector<Index> found;
  for (auto [match, end] = by_folded_name_.equal_range(folded(name)); match != end; ++match)
    found.push_back(match->second);
  return found;
}

NearNames::NearNames(const std::vector<std::string_view>& names)
    : names_(names), suspects_(suspects(names)) {}

std::optional<std::pair<Index, Index>> NearNames::first_repeat() const {
  NameIndex seen;
  for (const Index k : suspects_) {
    if (const Index earlier = suspects_[seen.add(names_[k])]; earlier != k) return std::pair(earlier, k);
  }
  return std::nullopt;
}

std::vector<std::pair<Index, Index>> NearNames::pairs() const {
  std::unordered_map<std::string, Index> first_with_key;
  std::vector<std::pair<Index, Index>> pairs;
  for (const Index k : suspects_) {
    const auto [first, is_new] = first_with_key.emplace(folded(names_[k]), k);
    if (!is_new) pairs.emplace_back(first->second, k);
  }
  return pairs;
}

std::string near_pairs_warning(const std::vector<std::string_view>& names,
                               const std::vector<std::pair<Index, Index>>& pairs) {
  constexpr Index most_shown = 5;
  Texts shown;
  for (Index k = 0; k < std::min(pairs.size(), most_shown); ++k)
    shown.push_back(in_quotes(names[pairs[k].first]) + " and " + in_quotes(names[pairs[k].second]));
  if (pairs.size() > most_shown) shown.push_back(counted(pairs.size() - most_shown, "more pair"));
  return "names that differ " + std::string(difference) + " are kept apart: " + joined(shown, "; ") +
         ". Spell them alike if they are one";
}

std::string near_match_remark(std::string_view name, std::string_view known, Index count) {
  return in_quotes(name) + " is matched to " + in_quotes(known) + ", from which it differs " +
         std::string(difference) + and_others(count, "name");
}

}  // namespace cli

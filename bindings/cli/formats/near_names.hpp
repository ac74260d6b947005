// Names that are near each other: they differ only in spaces, case, or how their accents are composed.
#pragma once

#include <map>

#include "formats/names.hpp"

namespace cli {

// Finds names among known ones, whose index must outlive it.
class NameMatcher {
 public:
  explicit NameMatcher(const NameIndex& known) : known_(known) {}

  // The numbers of all that are near this one.
  std::vector<Index> near(std::string_view name);

 private:
  const NameIndex& known_;
  std::multimap<std::string, Index> by_folded_name_;  // made when first needed
};

// Finds the names of a list that are near an earlier one, as pairs of the earlier number and the later. The
// list must outlive it.
class NearNames {
 public:
  explicit NearNames(const std::vector<std::string_view>& names);

  const std::vector<std::string_view>& names() const { return names_; }
  // The first that is the very same as an earlier one.
  std::optional<std::pair<Index, Index>> first_repeat() const;
  std::vector<std::pair<Index, Index>> pairs() const;

 private:
  const std::vector<std::string_view>& names_;
  std::vector<Index> suspects_;
};

inline std::vector<std::pair<Index, Index>> near_pairs(const std::vector<std::string_view>& names) {
  return NearNames(names).pairs();
}

// Says that the names of these pairs stay apart.
std::string near_pairs_warning(const std::vector<std::string_view>& names,
                               const std::vector<std::pair<Index, Index>>& pairs);

// Says that the first of `count` names was matched to a near one.
std::string near_match_remark(std::string_view name, std::string_view known, Index count);

}  // namespace cli

// Every index is bracketed roughly, and then ever more finely for the sites that are not yet clearly in or
// out.
#include "planners/restless/ranking.hpp"

#include <algorithm>
#include <numeric>

#include "base/parallel.hpp"
#include "base/work.hpp"
#include "planners/restless/whittle.hpp"

namespace gw::restless {
namespace {

void bracket(const Sites& sites, Indices chosen, double tolerance, const Options& options,
             std::vector<Range>& indices) {
  for_each_part(chosen.size(), 256, options, [&](Index k, const Options& part) {
    const Index site = chosen[k];
    indices[site] = whittle_index(sites.arm(site), sites.belief(site), sites.discount(),
                                  tolerance * sites.reward_range(), part);
  });
}

std::vector<Index> every_site(const Sites& sites) {
  std::vector<Index> all(sites.count());
  std::iota(all.begin(), all.end(), Index{0});
  return all;
}

// Counting from 1.
double kth_highest(const std::vector<Range>& indices, double Range::*end, Index k) {
  if (k == 0 || k > indices.size()) return k == 0 ? infinity : -infinity;
  Vector ends;
  for (const Range& index : indices) ends.push_back(-(index.*end));
  std::nth_element(ends.begin(), ends.begin() + static_cast<std::ptrdiff_t>(k - 1), ends.end());
  return -ends[k - 1];
}

}  // namespace

std::vector<Range> all_indices(const Sites& sites, double tolerance, const Options& options) {
  std::vector<Range> indices(sites.count());
  bracket(sites, every_site(sites), tolerance, options, indices);
  return indices;
}

Advice highest_indices(const Sites& sites, Index patrols, double tolerance, const Options& options) {
  const double error = tolerance * sites.reward_range();
  std::vector<Range> indices(sites.count());
  std::vector<Index> open = every_site(sites);
  double left = 1;
  for (double stage = std::max(0.04, tolerance); !open.empty(); stage = std::max(stage / 8, tolerance)) {
    bracket(sites, open, stage, Part(options, 1 - left, 1 - left / 2).options, indices);
    left /= 2;
    const double surely_in = kth_highest(indices, &Range::highest, patrols + 1) + 2 * error;
    const double surely_out = kth_highest(indices, &Range::lowest, patrols) - 2 * error;
    std::erase_if(open, [&](Index site) {
      return indices[site].lowest > surely_in || indices[site].highest < surely_out;
    });
    if (stage == tolerance) break;
  }

  Advice advice{every_site(sites), {}};
  for (const Range& index : indices) advice.values.push_back(middle_of(index));
  choose_highest(advice.values, advice.sites, patrols);
  advice.sites.resize(patrols);
  for (const Index site : open) {
    if (indices[site].width() <= 2.001 * error) continue;
    advice.warnings.push_back(notice(GW_WARNING_STOPPED_EARLY, {"arms", site},
                                     "the work ran out with its index known only within {:.3g}",
                                     indices[site].width() / 2));
  }
  return advice;
}

}  // namespace gw::restless

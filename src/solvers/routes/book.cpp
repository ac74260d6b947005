#include "solvers/routes/book.hpp"

#include <algorithm>
#include <map>

namespace gw::routes {
namespace {

// Different routes that share a fingerprint only cost the search a candidate.
std::uint64_t fingerprint(const Route& route, bool by_steps) {
  std::uint64_t hash = 0;
  const auto mix = [&](std::uint64_t word) {
    hash = (hash + word + 1) * 0x9e3779b97f4a7c15U;
    hash ^= hash >> 32U;
  };
  if (by_steps) {
    for (const Id step : route.steps) mix(step);
    return hash;
  }
  for (Index i = 0; i < route.targets.size(); ++i)
    mix(route.targets[i] + (coarse_bits(route.amounts[i]) >> 12U << 20U));
  return hash;
}

}  // namespace

void Page::add(std::vector<Route> offered, bool by_steps) {
  std::map<std::uint64_t, Index> known;
  for (Index r = 0; r < routes.size(); ++r) known.emplace(fingerprint(routes[r], by_steps), r);
  for (Route& route : offered) {
    const auto [entry, is_new] = known.emplace(fingerprint(route, by_steps), routes.size());
    if (is_new) {
      routes.push_back(std::move(route));
      probabilities.push_back(0);
    } else if (route.moves < routes[entry->second].moves) {
      routes[entry->second] = std::move(route);
    }
  }
}

void Page::blend_in(const Page& other, double share) {
  add(other.routes, true);
  std::map<std::uint64_t, double> added;
  for (Index r = 0; r < other.routes.size(); ++r)
    added[fingerprint(other.routes[r], true)] += other.probabilities[r];
  for (Index r = 0; r < routes.size(); ++r)
    probabilities[r] = (1 - share) * probabilities[r] + share * added[fingerprint(routes[r], true)];
}

Page even_page(std::vector<Route> routes) {
  Vector probabilities(routes.size(), 1 / real(routes.size()));
  return {std::move(routes), std::move(probabilities)};
}

Vector worths_of(const Page& page, View prices) {
  Vector worths;
  worths.reserve(page.routes.size());
  for (const Route& route : page.routes) worths.push_back(route.worth(prices));
  return worths;
}

double least_in_use(View probabilities, View worths) {
  double least = infinity;
  for (Index r = 0; r < worths.size(); ++r) {
    if (probabilities[r] > 0) least = std::min(least, worths[r]);
  }
  return least;
}

Book in_use(const Book& book) {
  Book used(book.size());
  for (Index team = 0; team < book.size(); ++team) {
    for (Index r = 0; r < book[team].routes.size(); ++r) {
      if (book[team].probabilities[r] == 0) continue;
      used[team].routes.push_back(book[team].routes[r]);
      used[team].probabilities.push_back(book[team].probabilities[r]);
    }
  }
  return used;
}

Vector exposure_of(const Problem& problem, const Book& book) {
  Vector exposure(problem.slots());
  for (Index team = 0; team < book.size(); ++team) {
    const Span own = problem.part_of(Span(exposure), team);
    for (Index r = 0; r < book[team].routes.size(); ++r)
      book[team].routes[r].add_to(own, book[team].probabilities[r]);
  }
  return exposure;
}

Book retallied(const Problem& problem, Book book, Tally tally) {
  if (problem.is_listed()) return book;
  for (Index team = 0; team < book.size(); ++team) {
    for (Route& route : book[team].routes)
      route = problem.beats[team].graph()->route(std::move(route.steps), tally);
  }
  return book;
}

Index entries_of(const Book& book) {
  Index entries = 0;
  for (const Page& page : book) {
    for (const Route& route : page.routes) entries += route.targets.size() + 1;
  }
  return entries;
}

double bytes_of(const Book& book) {
  Index bytes = 0;
  for (const Page& page : book) {
    for (const Route& route : page.routes)
      bytes += 2 * sizeof(Route) + 4 * route.steps.capacity() + 12 * route.targets.capacity();
  }
  return real(bytes);
}

}  // namespace gw::routes

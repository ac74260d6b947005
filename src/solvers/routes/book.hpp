// The routes found so far for each team, with their probabilities.
#pragma once

#include "solvers/routes/problem.hpp"

namespace gw::routes {

struct Page {
  std::vector<Route> routes;
  Vector probabilities;

  // Adds those that are new, with probability 0. Routes are the same if they give the same amounts, and then
  // the one with fewer moves stays. With `by_steps` they are the same only if they take the same steps.
  void add(std::vector<Route> offered, bool by_steps);
  // Gives a share of the probability to the routes of another page, in their proportions.
  void blend_in(const Page& other, double share);

  template <class Predicate>
  void keep_only(const Predicate& is_kept) {
    Index kept = 0;
    for (Index r = 0; r < routes.size(); ++r) {
      if (!is_kept(r)) continue;
      if (kept != r) routes[kept] = std::move(routes[r]);
      probabilities[kept++] = probabilities[r];
    }
    routes.resize(kept);
    probabilities.resize(kept);
  }
};

// A page for each team.
using Book = std::vector<Page>;

// Equally likely routes.
Page even_page(std::vector<Route> routes);

Vector worths_of(const Page& page, View prices);
// The lowest worth of a route with some probability.
double least_in_use(View probabilities, View worths);

// Only the routes with some probability.
Book in_use(const Book& book);

Vector exposure_of(const Problem& problem, const Book& book);

// The same routes by another tally. Listed routes have only the one.
Book retallied(const Problem& problem, Book book, Tally tally);

// The amounts that the routes hold, which is what a pass over the book costs.
Index entries_of(const Book& book);
double bytes_of(const Book& book);

}  // namespace gw::routes

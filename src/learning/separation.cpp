// Separation: weights d under which every attacked row is among its round's best, and some other row is not.
//
// With v the step from each row to its round's reference, that is v.d >= 0 for all rows, with equality on the
// attacked ones but not on all. Let g be the sum of v over the other rows. The shortest vector g + sum l v
// with l >= 0 (and of either sign on attacked rows) is such a d, and is 0 only if there is none. Lawson and
// Hanson's method for non-negative least squares finds it in a few passes over the rows for each term.
#include "learning/separation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "numerics/arrays.hpp"
#include "numerics/matrix.hpp"

namespace gw {
namespace {

// An angle that counts as 0, and a length of g's remainder that does; each v has length 1.
constexpr double flat = 1e-10;
constexpr double negligible = 1e-7;

// The vectors in use and their multiples, which make the point of their cone that is nearest to a goal.
struct Cone {
  std::vector<Vector> edges;
  Vector multiples;

  // Adds an edge, drops those that it makes needless, and returns what is then left of the goal.
  Vector add(Vector edge, View goal) {
    edges.push_back(std::move(edge));
    multiples.push_back(0);
    while (true) {
      Projection nearest = project(goal, edges);
      double share = 1;
      Index blocking = edges.size();
      for (Index k = 0; k < edges.size(); ++k) {
        if (nearest.coefficients[k] >= 0) continue;
        if (const double reach = multiples[k] / (multiples[k] - nearest.coefficients[k]); reach <= share) {
          share = reach;
          blocking = k;
        }
      }
      for (Index k = 0; k < edges.size(); ++k)
        multiples[k] += share * (nearest.coefficients[k] - multiples[k]);
      if (blocking == edges.size()) return std::move(nearest.residual);
      edges.erase(edges.begin() + static_cast<std::ptrdiff_t>(blocking));
      multiples.erase(multiples.begin() + static_cast<std::ptrdiff_t>(blocking));
    }
  }
};

// Works on the contrasts, which are -v, and so finds -d.
bool separated(View attacks, const std::vector<Vector>& all_terms, const std::vector<Index>& chosen) {
  if (chosen.empty()) return false;
  const auto term = [&](Index j) { return View(all_terms[chosen[j]]); };
  Vector scale(attacks.size());
  Vector along(attacks.size());
  for (Index j = 0; j < chosen.size(); ++j) {
    for (Index i = 0; i < attacks.size(); ++i) scale[i] += term(j)[i] * term(j)[i];
  }
  for (Index i = 0; i < attacks.size(); ++i) {
    scale[i] = scale[i] > 1e-28 ? 1 / std::sqrt(scale[i]) : 0;
    along[i] = attacks[i] > 0 ? 0 : -scale[i];
  }
  Vector goal(chosen.size());
  for (Index j = 0; j < chosen.size(); ++j) goal[j] = dot(along, term(j));

  Cone cone;
  Vector left = goal;
  for (Index step = 0; step < 100 + 20 * chosen.size(); ++step) {
    const double length = std::sqrt(dot(left, left));
    if (length <= negligible) return false;
    std::fill(along.begin(), along.end(), 0.0);
    for (Index j = 0; j < chosen.size(); ++j) add_multiple(along, left[j], term(j), Kernel::baseline);
    const auto violation = [&](Index i) {
      return scale[i] * (attacks[i] > 0 ? std::abs(along[i]) : along[i]);
    };
    Index worst = 0;
    for (Index i = 1; i < attacks.size(); ++i) {
      if (violation(i) > violation(worst)) worst = i;
    }
    if (violation(worst) <= flat * length) return true;

    Vector edge(chosen.size());
    for (Index j = 0; j < chosen.size(); ++j)
      edge[j] = std::copysign(scale[worst], along[worst]) * term(j)[worst];
    left = cone.add(std::move(edge), goal);
  }
  return false;
}

}  // namespace

std::vector<Index> separating_terms(const Choices& choices, std::span<const Term> terms) {
  std::vector<Vector> contrasts;
  for (const Term& term : terms) contrasts.push_back(choices.contrast(term));
  std::vector<Index> rest(terms.size());
  std::iota(rest.begin(), rest.end(), Index{0});
  std::vector<Index> found;
  while (separated(choices.attacks, contrasts, rest)) {
    std::vector<Index> needed = rest;
    for (Index k = rest.size(); k-- > 0;) {
      std::vector<Index> fewer = needed;
      std::erase(fewer, rest[k]);
      if (separated(choices.attacks, contrasts, fewer)) needed = std::move(fewer);
    }
    for (const Index j : needed) {
      found.push_back(j);
      std::erase(rest, j);
    }
  }
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace gw

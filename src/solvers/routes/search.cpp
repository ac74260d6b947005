// The whole search for routes.
//
// Walking through a target covers it, wanted or not, so the value is not concave and column generation finds
// only a local top. The search therefore climbs from the first routes, solves the relaxed problem for the
// bound, and then climbs again from that problem's routes and from random ones, for as long as this is cheap
// and the bound leaves room. Last it drops the routes that add nothing.
//
// In a large problem the relaxed one starts from a plan that is only roughly the best, while the first climb
// goes on. Neither then needs the other, so two threads can take one each.
#include "solvers/routes/search.hpp"

#include <algorithm>
#include <cmath>

#include "base/memory.hpp"
#include "numerics/arrays.hpp"
#include "numerics/projection.hpp"
#include "numerics/random.hpp"
#include "solvers/routes/generation.hpp"

namespace gw::routes {
namespace {

// Further starts and trials end after this many operations each, which take some hundredths of a second.
constexpr double operations_for_starts = 3e7;
constexpr double operations_for_thinning = 2e7;
constexpr Index most_random_starts = 60;

// The shares of the gain to which the searches go. The bound on walks stays some percent of the gain away, so
// a finer search would only take longer.
constexpr double share_for_lists = 1e-5;
constexpr double plan_share_for_walks = 1e-3;
constexpr double bound_share_for_walks = 4e-3;

// A plan is roughly the best once a round has added less than this share to its gain.
constexpr double rough_share = 0.05;
// Each of the two searches takes several times its book, and the books may still grow about tenfold.
constexpr double room_for_books = 200;

// Covers the rounding of sums along a walk and over the targets, and the merging of equal efforts in a list.
constexpr double budget_allowance = 1e-8;

class Search {
 public:
  Search(const Problem& problem, const Opponent& opponent, double tolerance, const Options& options)
      : problem_(problem),
        opponent_(opponent),
        options_(options),
        lanes_(options),
        generator_(problem, lanes_.first) {
    const double wanted = tolerance / opponent.yardstick().unit / 8;
    const Range limits{options.tolerance ? wanted : 1e-14,
                       problem.is_listed() ? std::max(wanted, 1e-14) : infinity};
    plan_precision_ = {problem.is_listed() ? share_for_lists : plan_share_for_walks, limits};
    bound_precision_ = {problem.is_listed() ? share_for_lists : bound_share_for_walks, limits};
  }

  Searched run(const Book& first) {
    Climb climb{first, exact(), plan_precision_};
    bool is_small = false;
    if (climbs_to_rough_plan(climb)) {
      complete_beside_bound(std::move(climb));
    } else {
      best_ = std::move(climb.found);
      is_small = is_cheap_so_far();
      find_bound(best_, generator_);
    }

    if (has_room() && (opponent_.has_thresholds() || is_small))
      climb_from(within_cap(retallied(problem_, std::move(relaxed_book_), Tally::chance)));
    const double enough = generator_.operations() + (is_small ? operations_for_starts : 0);
    for (Index start = 0; start < most_random_starts && has_room() && generator_.operations() < enough;
         ++start) {
      Random random(options_.seed, start);
      Book book = random_book(random);
      climb_from(start % 2 == 0 ? std::move(book) : diluted(std::move(book), first, random));
    }
    if (!is_thin_) thin();
    return finish();
  }

 private:
  Objective exact() const { return {problem_, Objective::Kind::exact, opponent_.goal()}; }
  double near_enough() const { return plan_precision_.at(best_.plan.value); }
  bool has_room() const {
    return !generator_.is_exhausted() && ceiling_ - best_.plan.value > 4 * near_enough();
  }

  bool is_cheap_so_far() const { return generator_.operations() < operations_for_starts / 4; }

  // False if the climb has ended instead. A limit on the work is for both searches together, and the first
  // has first claim on it.
  bool climbs_to_rough_plan(Climb& climb) {
    const bool may_part = !problem_.is_listed() && !options_.work_limit && opponent_.accepts_rough_plan();
    for (double before = 0; generator_.advance(climb); before = climb.found.plan.value) {
      const double value = climb.found.plan.value;
      if (may_part && !is_cheap_so_far() && !generator_.is_exhausted() &&
          std::abs(value - before) < rough_share * std::abs(value) &&
          2 * problem_.bytes + room_for_books * bytes_of(climb.book) <= memory_limit(options_)) {
        return true;
      }
    }
    return false;
  }

  void complete_beside_bound(Climb climb) {
    const Found rough{in_use(climb.book), climb.found.plan};
    Generator other(problem_, lanes_.second);
    generator_.share_memory();
    other.share_memory();
    lanes_.run(
        [&] {
          best_ = generator_.complete(std::move(climb));
          if (!opponent_.has_thresholds()) thin();  // since no other climb will follow
        },
        [&] { find_bound(rough, other); });
    is_bound_cut_short_ = other.is_exhausted();
  }

  void find_bound(const Found& centre, Generator& generator) {
    Found relaxed =
        generator.complete({retallied(problem_, centre.book, problem_.relaxed_tally),
                            {problem_, Objective::Kind::relaxed, opponent_.relaxed_goal(centre.plan)},
                            bound_precision_});
    relaxed_book_ = std::move(relaxed.book);
    DosePrices& prices = relaxed.prices;
    ceiling_ = prices.guess;
    Vector worths(problem_.teams());
    generator.for_each_team([&](Index team, const Options& options) {
      Vector own;
      for (const Id r : problem_.part_of(std::span(problem_.reached_at), team))
        own.push_back(prices.prices[r]);
      worths[team] = real(problem_.beats[team].patrols()) *
                     problem_.beats[team].most_worth(own, problem_.relaxed_tally, options);
    });
    prices.budget = sum(worths) * (1 + budget_allowance);
    // The prices for walks are coarse, and it costs the proof little to add almost nothing to that.
    const double precision = bound_precision_.at(centre.plan.value) / (problem_.is_listed() ? 4 : 32);
    height_ = opponent_.prove(centre.plan, std::move(prices), precision, generator.quietly().options);
  }

  void climb_from(Book book) {
    Found found = generator_.complete({std::move(book), exact(), plan_precision_});
    if (found.plan.value > best_.plan.value + near_enough() / 4) best_ = std::move(found);
  }

  // The relaxed problem may have ignored the cap. The best plan's routes then take up the excess.
  Book within_cap(Book book) const {
    for (Index team = 0; team < book.size() && problem_.is_capped(); ++team) {
      book[team].add(best_.book[team].routes, true);
      project_onto_distributions(book[team].probabilities, problem_.most_probability, 0);
    }
    return book;
  }

  // Some teams take the routes that are best at random prices, and the others keep theirs.
  Book random_book(Random& random) {
    Vector prices(problem_.slots());
    for (double& price : prices) price = random.uniform() - 0.4;
    std::vector<std::vector<Route>> offered = generator_.offers(prices, exact());
    Book book = best_.book;
    const Index surely_changed = random.below(book.size());
    for (Index team = 0; team < book.size(); ++team) {
      if (team != surely_changed && random.uniform() < 0.3) continue;
      Page page;
      page.add(std::move(offered[team]), problem_.is_capped());
      if (page.routes.size() < problem_.fewest_routes) continue;
      page.routes.resize(problem_.fewest_routes);
      book[team] = even_page(std::move(page.routes));
    }
    return book;
  }

  // Each team takes its first routes for a random share of its patrols. The best coverage of a target may be
  // a peak between little and much, which a climb from either side steps over.
  static Book diluted(Book book, const Book& first, Random& random) {
    for (Index team = 0; team < book.size(); ++team) book[team].blend_in(first[team], random.uniform());
    return book;
  }

  // Takes the book without some routes, if the others can make up for them.
  template <class Predicate>
  bool try_without(double floor, const Predicate& is_dropped) {
    Book book = best_.book;
    bool changed = false;
    for (Index team = 0; team < book.size(); ++team) {
      Page page = book[team];
      page.keep_only([&](Index r) { return !is_dropped(team, r); });
      if (page.routes.size() < problem_.fewest_routes || page.routes.size() == book[team].routes.size())
        continue;
      project_onto_distributions(page.probabilities, problem_.most_probability, 0);
      book[team] = std::move(page);
      changed = true;
    }
    if (!changed) return true;
    Found found = generator_.complete({std::move(book), exact(), plan_precision_, false});
    if (!(found.plan.value >= floor)) return false;
    best_ = std::move(found);
    return true;
  }

  // First all the rare routes at once, and then each route in turn from the rarest.
  void thin() {
    is_thin_ = true;
    const double floor = best_.plan.value - near_enough();
    for (const double rare : {3e-3, 1e-3, 1e-4, 1e-6, 1e-9}) {
      if (try_without(floor, [&](Index team, Index r) { return best_.book[team].probabilities[r] < rare; }))
        break;
    }
    std::vector<std::tuple<double, Index, std::vector<Id>>> routes;
    for (Index team = 0; team < problem_.teams(); ++team) {
      const Page& page = best_.book[team];
      for (Index r = 0; r < page.routes.size(); ++r)
        routes.emplace_back(page.probabilities[r], team, page.routes[r].steps);
    }
    constexpr Index most_routes_to_try = 40;
    if (routes.size() > most_routes_to_try) return;
    std::sort(routes.begin(), routes.end());
    const double enough = generator_.operations() + operations_for_thinning;
    for (const auto& route : routes) {
      if (generator_.operations() > enough) return;
      try_without(floor, [&](Index team, Index r) {
        return team == std::get<1>(route) && best_.book[team].routes[r].steps == std::get<2>(route);
      });
    }
  }

  Searched finish() {
    for (Page& page : best_.book) {
      const double total = sum(page.probabilities);
      for (double& probability : page.probabilities)
        probability = std::min(probability / total, problem_.most_probability);
    }
    Objective objective = exact();
    Vector unused(problem_.slots());
    objective.evaluate(exposure_of(problem_, best_.book), unused);
    return {std::move(best_.book),
            {objective.amounts().begin(), objective.amounts().end()},
            height_,
            generator_.is_exhausted() || is_bound_cut_short_};
  }

  const Problem& problem_;
  const Opponent& opponent_;
  const Options& options_;
  Lanes lanes_;
  Generator generator_;
  Precision plan_precision_{};
  Precision bound_precision_{};
  Found best_;
  bool is_thin_ = false;
  // What the relaxed problem has given.
  Book relaxed_book_;
  double ceiling_ = infinity;  // about the bound, by the goals' yardstick
  double height_ = infinity;   // the proved bound
  bool is_bound_cut_short_ = false;
};

}  // namespace

Searched search_routes(const Problem& problem, const Opponent& opponent, const Book& first, double tolerance,
                       const Options& options) {
  return Search(problem, opponent, tolerance, options).run(first);
}

}  // namespace gw::routes

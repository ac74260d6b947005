// Each round prices every target by the objective's slope, asks each team's beat for routes that are worth
// more at those prices than the ones in use, and then finds the best probabilities for all the routes that it
// holds. What the best routes are worth above those in use is the gap. For a concave objective no plan gains
// more than that, and for any other a gap of 0 marks a local top.
//
// Where sweeps take most of the time, as in a long day, the routes in use are also offered again with other
// stops, several times in each round, and the first rounds make do with rough sweeps.
#include "solvers/routes/generation.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "numerics/arrays.hpp"
#include "numerics/random.hpp"
#include "solvers/routes/ascent.hpp"

namespace gw::routes {
namespace {

constexpr std::int64_t default_rounds = 5'000;
constexpr double usual_rounds = 60;
constexpr Index routes_of_a_round = 200;   // for each team
constexpr Index most_unused_routes = 300;  // that a team's page keeps
// A search that has taken this many operations, about half a second's, settles for a precision that is
// coarser in proportion, up to a limit. Otherwise the last hundredth of the gain would take most of a large
// problem's time.
constexpr double operations_at_full_precision = 2.5e8;
constexpr double most_coarsening = 40;
// The probabilities need be no better than this share of the gap before better routes are sought.
constexpr double share_of_gap = 0.02;
// Past this coarsening, one round that gains too little ends a climb.
constexpr double coarsening_without_patience = 4;
// Sweeps are rough until a round adds less than this share to the gain.
constexpr double rough_sweeps_share = 0.02;
// Each trial of other stops ends in a short ascent. Together they may cost this share of the round's sweeps.
constexpr Index steps_after_other_stops = 50;
constexpr double share_for_other_stops = 0.25;
constexpr double most_trials_of_stops = 6;
constexpr double most_relaxed_trials_of_stops = 2;
// The random streams below this are left to the search's random starts.
constexpr Index first_stream_of_shakes = 1'000;

// How hard to try. Listed routes are few and their gap can close, so they get many cheap steps and rounds.
struct Stamina {
  Index steps;     // of an ascent
  Index patience;  // the rounds over which a search must gain its precision, or end
};
constexpr Stamina for_walks{200, 2};
constexpr Stamina for_lists{400, 12};

double least_among_best_unused(const Page& page, const Vector& worths, Index count) {
  Vector unused;
  for (Index r = 0; r < worths.size(); ++r) {
    if (page.probabilities[r] == 0) unused.push_back(worths[r]);
  }
  std::sort(unused.begin(), unused.end(), std::greater<>());
  return unused.size() > count ? unused[count - 1] : -infinity;
}

std::vector<const Route*> likeliest_routes(const Page& page, Index most) {
  std::vector<std::pair<double, Index>> order;  // each route's probability, negated
  for (Index r = 0; r < page.routes.size(); ++r) {
    if (page.probabilities[r] > 0) order.emplace_back(-page.probabilities[r], r);
  }
  std::sort(order.begin(), order.end());
  std::vector<const Route*> routes(std::min(order.size(), most));
  for (Index i = 0; i < routes.size(); ++i) routes[i] = &page.routes[order[i].second];
  return routes;
}

// Notes a round's level, and says whether the last few rounds have together raised it too little.
bool stalls_at(double level, Climb& climb, Index patience, double near_enough) {
  Vector& progress = climb.progress;
  if (climb.objective.is_at_last_stage()) progress.push_back(level);
  return progress.size() > patience &&
         progress.back() - progress[progress.size() - 1 - patience] <= near_enough;
}

// A cap on probability needs many good routes, and a sweep finds at most two through each place. Sweeps at
// shaken prices find others.
void add_variety(const Beat& beat, WalkRequest request, Index wanted, Random& random, const Options& options,
                 std::vector<Route>& routes) {
  constexpr int most_shakes = 16;
  constexpr double shake = 0.3;  // the most that a price changes, as a share of it
  const View prices = request.prices;
  Vector shaken(prices.size());
  request.prices = shaken;
  for (int shakes = 0; shakes < most_shakes && routes.size() < wanted; ++shakes) {
    for (Index t = 0; t < prices.size(); ++t)
      shaken[t] = prices[t] * (1 + shake * (2 * random.uniform() - 1));
    for (Route& route : beat.good_routes(request, options)) routes.push_back(std::move(route));
  }
}

}  // namespace

double Precision::at(double value) const {
  return std::clamp(share_of_gain * std::abs(value), limits.lowest, limits.highest);
}

Generator::Generator(const Problem& problem, const Lane& lane)
    : problem_(problem), lane_(lane), work_(lane.options, default_rounds, usual_rounds) {}

// With several threads the host hears one report, however many of them the lane has just now.
void Generator::for_each_team(const std::function<void(Index, const Options&)>& job) const {
  Part part = quietly();
  if (problem_.is_listed()) part.options.threads = 1;
  if (part.options.threads == 1 || problem_.teams() == 1)
    return for_each_part(problem_.teams(), problem_.teams(), part.options, job);
  Options silent = part.options;
  silent.progress = nullptr;
  parallel_for(problem_.teams(), 1, lane_.threads, [&](Index begin, Index end) {
    for (Index team = begin; team < end; ++team) job(team, silent);
  });
  report_progress(part.options, 0);
}

// With a page, only the routes that could improve on those in use are wanted.
std::vector<Route> Generator::offers_to(Index team, View prices, const Page* page, const Objective& objective,
                                        Source source, const Options& options) const {
  const bool is_capped = objective.most_probability() < 1;
  WalkRequest request{prices,
                      objective.tally(),
                      0,
                      -infinity,
                      routes_of_a_round + problem_.fewest_routes,
                      source == Source::rough_sweeps};
  if (page != nullptr) {
    const Vector worths = worths_of(*page, prices);
    request.par = worth_of(*page, worths, 1).mean;
    request.floor = std::min(request.par, is_capped ? least_in_use(page->probabilities, worths) : infinity);
  }
  const Beat& beat = problem_.beats[team];
  if (page != nullptr && source == Source::other_stops)
    return beat.with_other_stops(likeliest_routes(*page, routes_of_a_round), request, options);
  std::vector<Route> routes = beat.good_routes(request, options);
  if (is_capped && !beat.has_list_for(request.tally)) {
    Random random(options.seed, first_stream_of_shakes + requests_ * problem_.teams() + team);
    add_variety(beat, request, 2 * problem_.fewest_routes, random, options, routes);
  }
  return routes;
}

void Generator::count_offers(const Objective& objective) {
  ++requests_;
  for (const Beat& beat : problem_.beats) operations_ += beat.bytes_to_find_routes(objective.tally());
}

std::vector<std::vector<Route>> Generator::offers(View slopes, const Objective& objective) {
  std::vector<std::vector<Route>> offered(problem_.teams());
  for_each_team([&](Index team, const Options& options) {
    offered[team] =
        offers_to(team, problem_.part_of(slopes, team), nullptr, objective, Source::full_sweeps, options);
  });
  count_offers(objective);
  return offered;
}

// Adds the routes on offer, drops the unused ones that are far from useful, and returns the gap.
double Generator::renew(Book& book, View slopes, const Objective& objective, Source source) {
  const bool adds_routes = source != Source::nowhere;
  const bool is_capped = objective.most_probability() < 1;
  Vector gaps(book.size());
  const auto renew_page = [&](Index team, const Options& options) {
    Page& page = book[team];
    const View prices = problem_.part_of(slopes, team);
    if (adds_routes) page.add(offers_to(team, prices, &page, objective, source, options), is_capped);
    const Vector worths = worths_of(page, prices);
    const auto [mean, best] = worth_of(page, worths, objective.most_probability());
    gaps[team] = best - mean;
    if (!adds_routes) return;
    const double useful =
        std::max((is_capped ? least_in_use(page.probabilities, worths) : mean) - gaps[team] / 2,
                 least_among_best_unused(page, worths, most_unused_routes + problem_.fewest_routes));
    page.keep_only([&](Index r) {
      return page.probabilities[r] > 0 || worths[r] >= useful || page.routes[r].steps.empty();
    });
  };
  if (adds_routes) {
    for_each_team(renew_page);
    if (source != Source::other_stops) count_offers(objective);
  } else {
    for (Index team = 0; team < book.size(); ++team) renew_page(team, lane_.options);
  }
  return sum(gaps);
}

double Generator::cost_of_a_step(const Book& book) const {
  return real(entries_of(book) + 10 * problem_.slots() + 200);
}

void Generator::require_room_for(const Book& book) {
  work_.require_room(sharers_ * (problem_.bytes + 8 * bytes_of(book)));
}

void Generator::reweigh(Climb& climb, double precision, Index most_steps) {
  const Index steps = ascend(problem_, climb.book, climb.objective, precision, most_steps, quietly().options);
  operations_ += real(steps) * cost_of_a_step(climb.book);
}

bool Generator::advance(Climb& climb) {
  const Stamina stamina = problem_.is_listed() ? for_lists : for_walks;
  const double operations_before = operations_;
  const bool is_first = climb.rounds++ == 0;
  Book& book = climb.book;
  Objective& objective = climb.objective;
  Found& found = climb.found;

  Vector slopes(problem_.slots());
  const Vector exposure = exposure_of(problem_, book);
  objective.evaluate(exposure, slopes);
  if (!is_first || objective.is_relaxed()) {
    objective.next_stage();
    objective.evaluate(exposure, slopes);
  }
  const auto [value, tangent] = objective.standing();
  const Vector amounts(objective.amounts().begin(), objective.amounts().end());
  climb.is_rough = climb.is_rough && climb.adds_routes && !objective.is_relaxed() &&
                   problem_.has_rough_sweeps() &&
                   (is_first || value - found.plan.value > rough_sweeps_share * std::abs(value));
  if (is_first || value > found.plan.value || objective.is_relaxed()) {
    found.book = in_use(book);
    found.plan = {amounts, value};
  }
  // The bound needs prices, even if the work has run out.
  const bool lacks_prices = objective.is_relaxed() && is_first;
  if (climb.adds_routes && work_.exhausted() && !lacks_prices) return false;

  const double coarsening = problem_.is_listed() ? 1
                                                 : std::clamp(climb.operations / operations_at_full_precision,
                                                              1.0, most_coarsening);
  const double near_enough = climb.precision.at(coarsening * found.plan.value);
  const Index patience = coarsening > coarsening_without_patience ? 1 : stamina.patience;
  if (!objective.is_relaxed() && !climb.is_rough && stalls_at(found.plan.value, climb, patience, near_enough))
    return false;

  const Source sweeps = climb.is_rough ? Source::rough_sweeps : Source::full_sweeps;
  const double gap = renew(book, slopes, objective, climb.adds_routes ? sweeps : Source::nowhere);
  const double cost_of_sweeps = operations_ - operations_before;
  if (objective.is_relaxed() && (is_first || tangent + gap < found.prices.guess))
    found.prices = {objective.prices(), 0, amounts, tangent + gap};
  const double ceiling = objective.is_relaxed() ? found.prices.guess : tangent + gap;
  if (!climb.is_rough && !(ceiling - value > near_enough)) return false;
  if (objective.is_relaxed() && stalls_at(-ceiling, climb, 4 * stamina.patience, near_enough)) return false;

  const auto precision_at = [&, gain = std::abs(value)](double known_gap) {
    return std::max(share_of_gap * std::min(known_gap, gain), near_enough / 4);
  };
  reweigh(climb, precision_at(gap), stamina.steps);
  const double trials =
      std::min(objective.is_relaxed() ? most_relaxed_trials_of_stops : most_trials_of_stops,
               share_for_other_stops * cost_of_sweeps / (steps_after_other_stops * cost_of_a_step(book)));
  for (int trial = 1; trial <= trials && !problem_.is_listed(); ++trial) {
    require_room_for(book);
    if (work_.exhausted()) break;
    objective.evaluate(exposure_of(problem_, book), slopes);
    reweigh(climb, precision_at(renew(book, slopes, objective, Source::other_stops)),
            steps_after_other_stops);
  }
  climb.operations += operations_ - operations_before;
  if (climb.adds_routes) {
    work_.spend();
    require_room_for(book);
  }
  return true;
}

Found Generator::complete(Climb climb) {
  while (advance(climb)) {
  }
  return std::move(climb.found);
}

}  // namespace gw::routes

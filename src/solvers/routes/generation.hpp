// Column generation: raise an objective over the routes in a book, look for better routes, and repeat.
#pragma once

#include "base/work.hpp"
#include "solvers/routes/book.hpp"
#include "solvers/routes/lanes.hpp"
#include "solvers/routes/opponent.hpp"

namespace gw::routes {

// How near the top is near enough, by the goals' yardstick, on which no patrols are worth about 0.
struct Precision {
  double share_of_gain;
  Range limits;

  double at(double value) const;
};

struct Found {
  Book book;  // the best that was met, with only the routes in use
  GoodPlan plan{{}, -infinity};
  // Of a relaxed problem: the prices that promise the lowest bound. Their budget is not yet known.
  DosePrices prices{{}, 0, {}, infinity};
};

// A search for the top of an objective, between two of its rounds.
struct Climb {
  Book book;
  Objective objective;
  Precision precision;
  bool adds_routes = true;  // or else it only reweighs them, which counts as no round of the work
  Found found{};
  bool is_rough = true;  // while its sweeps are
  Index rounds = 0;
  double operations = 0;
  Vector progress{};  // after each round at the last stage: the best value, or the lowest bound negated
};

class Generator {
 public:
  Generator(const Problem& problem, const Lane& lane);

  // One round. False if the climb has ended.
  bool advance(Climb& climb);
  // All the rounds that are left.
  Found complete(Climb climb);

  // Each team's good routes at the slopes of its own slots.
  std::vector<std::vector<Route>> offers(View slopes, const Objective& objective);
  // Calls `job(team, options)` on each team, on the lane's threads.
  void for_each_team(const std::function<void(Index, const Options&)>& job) const;

  // From now on another generator takes as much memory as this.
  void share_memory() { sharers_ = 2; }
  bool is_exhausted() const { return work_.exhausted(); }
  // The options for a part of the work that the host hears from, but whose progress does not show.
  Part quietly() const { return {lane_.options, work_.done(), work_.done()}; }
  // About how many multiplications all the searches have taken.
  double operations() const { return operations_; }

 private:
  // Where new routes come from.
  enum class Source : std::uint8_t { nowhere, other_stops, rough_sweeps, full_sweeps };

  std::vector<Route> offers_to(Index team, View prices, const Page* page, const Objective& objective,
                               Source source, const Options& options) const;
  void count_offers(const Objective& objective);
  double renew(Book& book, View slopes, const Objective& objective, Source source);
  double cost_of_a_step(const Book& book) const;
  void require_room_for(const Book& book);
  void reweigh(Climb& climb, double precision, Index most_steps);

  const Problem& problem_;
  const Lane& lane_;
  Work work_;
  double sharers_ = 1;  // of the memory
  double operations_ = 0;
  Index requests_ = 0;  // for offers, so that each has random numbers of its own
};

}  // namespace gw::routes

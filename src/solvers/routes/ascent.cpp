// The spectral projected gradient method of Birgin, Martínez and Raydan, over one distribution for each team.
//
// Each step follows the slopes for a length that the last step's curvature suggests, and takes the nearest
// distributions. It may lose a little, so long as it beats the worst of the last few values. A team of N
// patrols bends the objective N^2 times as much, so its steps are that much shorter. Most routes of a book
// are unused and far from useful, so the steps see only a shortlist, which is drawn up again now and then.
// O(entries of the shortlist) a step.
#include "solvers/routes/ascent.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/work.hpp"
#include "numerics/arrays.hpp"
#include "numerics/projection.hpp"
#include "solvers/routes/packed_routes.hpp"

namespace gw::routes {
namespace {

constexpr Index remembered_values = 10;
constexpr double sufficient_gain = 1e-4;  // as a share of what the slope promises
constexpr double threshold_change = 1.1;  // makes the kind of length that was just used less likely
constexpr int most_shortenings = 30;
constexpr Index fewest_steps = 5;
// A longer move, in probability, would only cost the projection digits.
constexpr double longest_move = 1e4;
// Drawing up a shortlist costs about as much as three steps.
constexpr Index steps_of_a_shortlist = 25;
// An unused route is on it if it falls short of those in use by less than this share of the best one's lead.
constexpr double shortlist_margin = 0.1;

class Ascent {
 public:
  Ascent(const Problem& problem, const Book& book, Objective& objective, Kernel kernel)
      : problem_(problem),
        book_(book),
        objective_(objective),
        kernel_(kernel),
        teams_(book.size()),
        exposure_(exposure_of(problem, book)),
        slopes_(exposure_.size()),
        change_(exposure_.size()),
        trial_(exposure_.size()),
        trial_slopes_(exposure_.size()),
        value_(objective.evaluate(exposure_, slopes_)) {
    recent_.fill(value_);
    for (Index team = 0; team < book.size(); ++team) {
      const double patrols = real(problem.beats[team].patrols());
      Team& own = teams_[team];
      own.pace = 1 / (patrols * patrols);
      const std::vector<Route>& routes = book[team].routes;
      own.by_length.resize(routes.size());
      std::iota(own.by_length.begin(), own.by_length.end(), Index{0});
      std::sort(own.by_length.begin(), own.by_length.end(), [&](Index a, Index b) {
        return std::pair(routes[a].targets.size(), a) < std::pair(routes[b].targets.size(), b);
      });
      own.shortlist = own.by_length;
      for (const Index r : own.shortlist) own.probabilities.push_back(book[team].probabilities[r]);
    }
    draw_up_shortlists();
    length_ = 1 / (steepest_ * 100);
  }

  double value() const { return value_; }
  bool has_fresh_shortlists() const { return age_ == 0; }

  // By the slopes, and of the shortlists alone.
  double promised_gain() const {
    double gain = 0;
    for (const Team& team : teams_) {
      const double cap = objective_.most_probability();
      gain += cap < 1 ? best_capped_mean(team.worths, cap) : team.lead;
    }
    return gain;
  }

  // For every route of the team's page.
  void write_probabilities(Index team, Vector& probabilities) const {
    const Team& own = teams_[team];
    probabilities.assign(own.by_length.size(), 0);
    for (Index i = 0; i < own.shortlist.size(); ++i) probabilities[own.shortlist[i]] = own.probabilities[i];
  }

  void draw_up_shortlists() {
    Vector probabilities;
    for (Index team = 0; team < book_.size(); ++team) {
      Team& own = teams_[team];
      write_probabilities(team, probabilities);
      const Vector worths = worths_of(book_[team], problem_.part_of(View(slopes_), team));
      const double mean = dot(worths, probabilities, kernel_);
      const double least = objective_.most_probability() < 1 ? least_in_use(probabilities, worths) : mean;
      const double useful = least - shortlist_margin * (largest(worths, kernel_) - least);
      own.shortlist.clear();
      own.probabilities.clear();
      own.worths.clear();
      for (const Index r : own.by_length) {
        if (probabilities[r] == 0 && worths[r] < useful) continue;
        own.shortlist.push_back(r);
        own.probabilities.push_back(probabilities[r]);
        own.worths.push_back(worths[r]);
      }
      own.move.resize(own.shortlist.size());
      own.old_worths.resize(own.shortlist.size());
      own.packed.assign(book_[team].routes, own.shortlist);
    }
    centre_worths();
    age_ = 0;
  }

  // False if it can gain no more.
  bool step() {
    if (steepest_ == 0) return false;
    const auto [rise, squared_move] = aim();
    if (!(rise > 0)) return false;
    const double share = search_line(rise);
    if (share == 0) return false;

    for (Team& team : teams_) {
      for (Index r = 0; r < team.move.size(); ++r)
        team.probabilities[r] = std::max(team.probabilities[r] + share * team.move[r], 0.0);
    }
    const double bend = dot(slopes_, change_, kernel_) - dot(trial_slopes_, change_, kernel_);
    std::swap(exposure_, trial_);
    std::swap(slopes_, trial_slopes_);
    std::rotate(recent_.begin(), recent_.begin() + 1, recent_.end());
    recent_.back() = value_;
    measure_worths();
    choose_length(share * squared_move, bend, share);
    if (++age_ == steps_of_a_shortlist) draw_up_shortlists();
    return true;
  }

 private:
  struct Team {
    std::vector<Index> by_length;  // all the routes of the page
    std::vector<Index> shortlist;  // in the same order, which the rest follow
    PackedRoutes packed;
    Vector probabilities;
    Vector worths;  // at the slopes, less their mean
    Vector old_worths;
    Vector move;
    double lead = 0;  // the highest of the worths
    double pace = 1;
  };

  // Barzilai and Borwein's two lengths. Where they differ much, the shortest of the last few short ones damps
  // the stiff directions, which lets a later long one go far (Frassoldati, Zanni and Zanghirati).
  void choose_length(double squared_move, double bend, double share) {
    if (!(bend > 0)) {
      length_ *= 4;
      return;
    }
    double squared_turn = 0;
    for (Team& team : teams_) {
      Vector& turns = team.old_worths;
      Index moved = 0;
      for (Index r = 0; r < turns.size(); ++r) {
        const double turn = team.worths[r] - turns[r];
        turns[r] = team.move[r] != 0 ? turn : 0;
        moved += team.move[r] != 0 ? 1U : 0U;
      }
      const double total = sum(turns, kernel_);
      if (moved > 0) squared_turn += team.pace * (dot(turns, turns, kernel_) - total * total / real(moved));
    }
    const double long_length = squared_move / bend;
    std::rotate(short_lengths_.begin(), short_lengths_.begin() + 1, short_lengths_.end());
    short_lengths_.back() = squared_turn > 0 ? share * bend / squared_turn : long_length;
    const bool goes_short = short_lengths_.back() < threshold_ * long_length;
    length_ = goes_short ? *std::min_element(short_lengths_.begin(), short_lengths_.end()) : long_length;
    threshold_ *= goes_short ? 1 / threshold_change : threshold_change;
  }

  void measure_worths() {
    for (Index team = 0; team < book_.size(); ++team) {
      Team& own = teams_[team];
      std::swap(own.worths, own.old_worths);
      own.packed.measure_worths(problem_.part_of(View(slopes_), team), own.worths);
    }
    centre_worths();
  }

  void centre_worths() {
    steepest_ = 0;
    for (Team& team : teams_) {
      const double mean = dot(team.worths, team.probabilities, kernel_);
      for (double& worth : team.worths) worth -= mean;
      const Range range = range_of(team.worths, kernel_);
      team.lead = range.highest;
      steepest_ = std::max(steepest_, team.pace * range.width());
    }
  }

  // Sets each team's move and the change in exposure. Returns the slope along the move, and its squared
  // length.
  std::pair<double, double> aim() {
    length_ = std::min(length_, longest_move / steepest_);
    std::fill(change_.begin(), change_.end(), 0.0);
    double rise = 0;
    double squared_move = 0;
    for (Index team = 0; team < book_.size(); ++team) {
      Team& own = teams_[team];
      Vector& move = own.move;
      const double length = length_ * own.pace;
      for (Index r = 0; r < move.size(); ++r) move[r] = own.probabilities[r] + length * own.worths[r];
      project_onto_distributions(move, objective_.most_probability(), 0);
      for (Index r = 0; r < move.size(); ++r) move[r] -= own.probabilities[r];
      own.packed.add_to(problem_.part_of(Span(change_), team), move);
      rise += dot(own.worths, move, kernel_);
      squared_move += dot(move, move, kernel_) / own.pace;
    }
    return {rise, squared_move};
  }

  // The share of the move to take, or 0. It is shortened to the top of a parabola, within limits.
  double search_line(double rise) {
    const double to_beat = *std::min_element(recent_.begin(), recent_.end());
    double share = 1;
    for (int shortening = 0; shortening < most_shortenings; ++shortening) {
      for (Index slot = 0; slot < trial_.size(); ++slot)
        trial_[slot] = exposure_[slot] + share * change_[slot];
      const double value = objective_.evaluate(trial_, trial_slopes_);
      if (value > to_beat + sufficient_gain * share * rise) {
        value_ = value;
        return share;
      }
      const double top = share * rise / (2 * (share * rise - (value - value_)));
      share *= top > 0.1 ? std::min(top, 0.5) : 0.1;
    }
    return 0;
  }

  const Problem& problem_;
  const Book& book_;
  Objective& objective_;
  Kernel kernel_;
  std::vector<Team> teams_;
  Vector exposure_;
  Vector slopes_;
  Vector change_;
  Vector trial_;
  Vector trial_slopes_;
  double value_;
  std::array<double, remembered_values> recent_{};
  double steepest_ = 0;  // the widest difference between two routes' worths, at their team's pace
  Index age_ = 0;        // of the shortlists, in steps
  double length_ = 0;
  std::array<double, 3> short_lengths_{infinity, infinity, infinity};
  double threshold_ = 0.5;
};

}  // namespace

PageWorth worth_of(const Page& page, const Vector& worths, double most_probability) {
  return {dot(worths, page.probabilities),
          most_probability < 1 ? best_capped_mean(worths, most_probability) : largest(worths)};
}

Index ascend(const Problem& problem, Book& book, Objective& objective, double precision, Index most_steps,
             const Options& options) {
  const Index steps_between_reports = 1 + 20'000'000 / (entries_of(book) + problem.slots());
  Ascent ascent(problem, book, objective, options.kernel);
  double best_value = -infinity;
  Index steps = 0;
  // The shortlists alone cannot show that the top is reached.
  const auto holds_for_all_routes = [&](const auto& test) {
    if (!test()) return false;
    if (ascent.has_fresh_shortlists()) return true;
    ascent.draw_up_shortlists();
    return test();
  };
  do {
    if (ascent.value() > best_value) {
      best_value = ascent.value();
      for (Index team = 0; team < book.size(); ++team)
        ascent.write_probabilities(team, book[team].probabilities);
      if (steps >= fewest_steps && holds_for_all_routes([&] { return ascent.promised_gain() <= precision; }))
        break;
    }
    if (++steps % steps_between_reports == 0) report_progress(options, 0);
  } while (steps <= most_steps && !holds_for_all_routes([&] { return !ascent.step(); }));
  return steps;
}

}  // namespace gw::routes

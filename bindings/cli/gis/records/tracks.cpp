// A step is the way between two fixes that follow each other. Its length is that of the geodesic on WGS 84.
// It is taken to be straight on the area's map and travelled at one speed, so a share of the way is the same
// share of its kilometres and of its time. Sorting n fixes costs O(n log n), and the rest is linear.
#include "gis/records/tracks.hpp"

#include <geodesic.h>

#include <numbers>
#include <set>
#include <unordered_map>

namespace cli::records {
namespace {

// Seconds since 1970 are rounded to a few tenths of a microsecond, and a gap of just the limit is kept.
constexpr double second_rounding = 1e-5;
constexpr double seconds_per_hour = 3600;

// Most steps are short, and PROJ takes a microsecond for a geodesic. Over a short step the ellipsoid's radii
// of curvature at the middle give the length to a part in ten million: s^2 = (M dlat)^2 + (N cos(lat)
// dlon)^2.
double km_between(Point from, Point to) {
  constexpr double short_degrees = 0.02;
  if (std::abs(to.x - from.x) < short_degrees && std::abs(to.y - from.y) < short_degrees) {
    constexpr double radians_per_degree = std::numbers::pi / 180;
    constexpr double e2 = (2 - 1 / SRS_WGS84_INVFLATTENING) / SRS_WGS84_INVFLATTENING;
    const double cosine = std::cos((from.y + to.y) / 2 * radians_per_degree);
    const double w2 = 1 - e2 * (1 - cosine * cosine);  // N = a / w, and M = N (1 - e2) / w^2
    const double east = (to.x - from.x) * cosine;
    const double north = (to.y - from.y) * (1 - e2) / w2;
    return SRS_WGS84_SEMIMAJOR / 1000 * radians_per_degree * std::sqrt((east * east + north * north) / w2);
  }
  static const geod_geodesic earth = [] {
    geod_geodesic wgs84{};
    geod_init(&wgs84, SRS_WGS84_SEMIMAJOR, 1 / SRS_WGS84_INVFLATTENING);
    return wgs84;
  }();
  double metres = 0;
  geod_inverse(&earth, from.y, from.x, to.y, to.x, &metres, nullptr, nullptr);
  return metres / 1000;
}

// A track as all the files together have it.
struct WholeTrack : Track {
  Index file = 0;
  bool is_dated = false;
  Index first = 0;  // of its fixes
  Index end = 0;

  // Then the same steps may be in another track, as they are when two exports overlap.
  bool is_loose() const { return is_line || patrol == 0; }
};

// Gives each fix the number of its whole track.
std::vector<WholeTrack> join_tracks(std::span<RecordFile> files) {
  std::vector<WholeTrack> tracks;
  std::unordered_map<std::uint64_t, Index> by_patrol;
  for (Index k = 0; k < files.size(); ++k) {
    std::vector<Index> numbers;
    for (const Track& track : files[k].tracks) {
      const WholeTrack whole{track, k};
      numbers.push_back(whole.is_loose() ? tracks.size()
                                         : by_patrol.try_emplace(track.patrol, tracks.size()).first->second);
      if (numbers.back() == tracks.size()) tracks.push_back(whole);
    }
    for (Index i = 0; i < files[k].size(); ++i) {
      std::uint32_t& track = files[k].track_of[i];
      track = static_cast<std::uint32_t>(numbers[track]);
      tracks[track].is_dated = tracks[track].is_dated || files[k].stamps[i].is_dated();
    }
  }
  return tracks;
}

// A line without any date stays, so that its length can be accounted for.
std::vector<Fix> fixes_by_track(std::span<RecordFile> files, std::vector<WholeTrack>& tracks,
                                RecordAccount& account) {
  for (RecordFile& file : files) {
    for (Index i = 0; i < file.size(); ++i) {
      WholeTrack& track = tracks[file.track_of[i]];
      if (!file.chosen[i]) {
        ++account.filtered;
      } else if (!file.is_placed(i)) {
        ++account.without_place, file.chosen[i] = false;
      } else if (!file.stamps[i].is_dated()) {
        ++account.without_date, file.chosen[i] = track.is_line && !track.is_dated;
      } else {
        ++account.counted;
      }
      track.end += file.chosen[i] ? 1U : 0U;
    }
  }
  Index count = 0;
  for (WholeTrack& track : tracks) {
    track.first = count;
    count += std::exchange(track.end, count);
  }
  std::vector<Fix> fixes(count);
  for (RecordFile& file : files) {
    for (Index i = 0; i < file.size(); ++i) {
      const Stamp& stamp = file.stamps[i];
      if (file.chosen[i])
        fixes[tracks[file.track_of[i]].end++] = {file.places[i], stamp.second, NAN, stamp.offset};
    }
    file = {file.name};
  }
  return fixes;
}

// Sorts them, keeping the file's order within one moment, and returns the part that has no repeats.
std::span<Fix> sorted_and_distinct(std::span<Fix> fixes) {
  const auto is_earlier = [](const Fix& a, const Fix& b) {
    return a.second - 60.0 * a.offset < b.second - 60.0 * b.offset;
  };
  if (!std::is_sorted(fixes.begin(), fixes.end(), is_earlier))
    std::stable_sort(fixes.begin(), fixes.end(), is_earlier);
  Index kept = 0;
  std::set<Point> places;  // of this moment, once it has a second fix
  for (const Fix& fix : fixes) {
    if (kept > 0 && !is_earlier(fixes[kept - 1], fix)) {
      if (fix.place == fixes[kept - 1].place) continue;
      places.insert(fixes[kept - 1].place);
      if (places.contains(fix.place)) continue;
    } else if (!places.empty()) {
      places.clear();
    }
    fixes[kept++] = fix;
  }
  return fixes.first(kept);
}

class StepCutter {
 public:
  StepCutter(StepLimits limits, Tally& tally, bool may_repeat)
      : limits_(limits), tally_(tally), may_repeat_(may_repeat) {}

  void measure(const WholeTrack& track, std::span<Fix> fixes) {
    KilometreAccount& account = tally_.kilometres;
    Index marked = 0;  // fixes so far that are counted as repeated or belong to a step of their own
    for (Index i = 1; i < fixes.size(); ++i) {
      const Fix& from = fixes[i - 1];
      Fix& to = fixes[i];
      if (track.is_dated && is_repeated(track, from, to)) {
        count_as_repeated(i + 1 - std::exchange(marked, i + 1));
        continue;
      }
      marked = i + 1;
      const double km = km_between(from.place, to.place);
      const double seconds = to.seconds_since(from);
      if (!track.is_dated) {
        account.without_date += km;
      } else if (track.timing == Timing::each_fix && seconds > 60 * limits_.minutes + second_rounding) {
        account.cut_at_gaps += km, ++account.gaps;
      } else if (track.timing != Timing::date && km * seconds_per_hour > limits_.kmh * seconds) {
        account.cut_as_too_fast += km, ++account.steps_too_fast;
      } else {
        to.km = km;
        const double day = std::floor(from.second / seconds_per_day);
        tally_.tracks_span.cover(
            {day, std::max(day + 1, std::ceil((from.second + seconds) / seconds_per_day))});
      }
    }
  }

  void count_as_repeated(Index count) { tally_.fixes.repeated += count, tally_.fixes.counted -= count; }

 private:
  // A line with a date alone may be walked twice in a day, so it repeats only one of another file.
  bool is_repeated(const WholeTrack& track, const Fix& from, const Fix& to) {
    if (!may_repeat_ || !track.is_loose()) return false;
    std::uint64_t key = track.patrol;
    for (const Fix* fix : {&from, &to}) key = hashed(key, fix->place, Stamp{fix->second, fix->offset});
    const auto [earlier, is_new] = files_of_steps_.try_emplace(key, track.file);
    return !is_new && (track.timing != Timing::date || earlier->second != track.file);
  }

  StepLimits limits_;
  Tally& tally_;
  bool may_repeat_;
  std::unordered_map<std::uint64_t, Index> files_of_steps_;
};

// Adds the pieces of one step at a time.
class EffortAdder {
 public:
  EffortAdder(DaySpan window, Tally& tally)
      : window_{std::max(window.start, tally.edges.front()), std::min(window.end, tally.edges.back())},
        tally_(tally) {}

  void add(const Fix& from, const Fix& to, const std::vector<Locator::Piece>& pieces) {
    const double seconds = to.seconds_since(from);
    const double effort = tally_.unit == Effort::km ? to.km : seconds / seconds_per_hour;
    // The share of the way at which a day starts. A step without a duration is wholly in the day that holds
    // it.
    const auto share_at = [&](double day) {
      const double wait = day * seconds_per_day - from.second;
      return wait <= 0 ? 0 : (wait >= seconds ? 1 : wait / seconds);
    };
    const double first = share_at(window_.start);
    const double last = std::max(first, share_at(window_.end));
    tally_.kilometres.filtered += to.km * (1 - (last - first));
    if (!DaySpan{tally_.edges[round_], tally_.edges[round_ + 1]}.holds(from.second / seconds_per_day))
      round_ = tally_.round_of(from.second / seconds_per_day);
    double start = first;
    for (Index round = round_; start < last; ++round) {
      const double end = std::clamp(share_at(tally_.edges[round + 1]), start, last);
      for (const Locator::Piece& piece : pieces) {
        const double share = std::min(piece.to, end) - std::max(piece.from, start);
        if (share <= 0) continue;
        (piece.target ? tally_.kilometres.kept : tally_.kilometres.outside) += share * to.km;
        if (piece.target) tally_.effort[round * tally_.targets.size() + *piece.target] += share * effort;
      }
      start = end;
    }
  }

 private:
  DaySpan window_;
  Tally& tally_;
  Index round_ = 0;  // of the last step, and so most likely of the next
};

}  // namespace

std::vector<Fix> clean_tracks(std::span<RecordFile> files, StepLimits limits, Tally& tally) {
  std::vector<WholeTrack> tracks = join_tracks(files);
  std::vector<Fix> fixes = fixes_by_track(files, tracks, tally.fixes);
  const auto loose =
      std::count_if(tracks.begin(), tracks.end(), [](const auto& one) { return one.is_loose(); });
  StepCutter cutter(limits, tally, loose > 1);
  Index kept = 0;
  for (const WholeTrack& track : tracks) {
    const std::span all(fixes.data() + track.first, track.end - track.first);
    const std::span own = track.is_dated && track.timing == Timing::each_fix ? sorted_and_distinct(all) : all;
    cutter.count_as_repeated(all.size() - own.size());
    cutter.measure(track, own);
    if (kept != track.first) std::copy(own.begin(), own.end(), fixes.data() + kept);
    kept += own.size();
  }
  fixes.resize(kept);
  return fixes;
}

void add_effort(const std::vector<Fix>& fixes, Ground& ground, DaySpan window, Tally& tally) {
  constexpr Index batch = 4096;  // so that the projected places stay in the cache
  tally.effort.assign(tally.rounds() * tally.targets.size(), 0);
  EffortAdder adder(window, tally);
  Points metres;
  for (Index first = 0; first + 1 < fixes.size(); first += batch) {
    metres.clear();
    for (Index i = first; i <= first + batch && i < fixes.size(); ++i) metres.push_back(fixes[i].place);
    ground.project(metres);
    for (Index k = 1; k < metres.size(); ++k) {
      if (!std::isnan(fixes[first + k].km))
        adder.add(fixes[first + k - 1], fixes[first + k], ground.locator.split(metres[k - 1], metres[k]));
    }
  }
}

}  // namespace cli::records

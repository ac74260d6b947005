// Splitting steps among polygons. By hand, because GEOS takes tens of microseconds for each step, and gives a
// step along an edge to both of its sides.
//
// The plane is divided into square buckets, which are the cells themselves if the targets are cells. A step
// p + t (q - p) is cut at each t where it crosses a side of a bucket or, in a bucket that no target fills, an
// edge of a target. Each piece then lies in one target, which its middle shows by the even-odd rule. A step
// costs O(k log k) for its k cuts, and near an edge also O(e) for that target's e edges in the row of
// buckets.
#include "gis/records/locator.hpp"

#include <algorithm>
#include <set>

namespace cli::records {
namespace {

// More buckets leave fewer steps near an edge, and these take 16 MB at most.
constexpr double most_buckets = 4e6;
constexpr double buckets_for_zones = 65'536;
// Saving an area in degrees moves its edges, so a place this close outside one is taken to be on it.
constexpr double edge_width_metres = 0.001;

// The shares of the way from `start` to `end` that lie at whole numbers from 0 to `last`.
void cut_at_whole_numbers(double start, double end, Index last, Numbers& cuts) {
  const double high = std::min(std::ceil(std::max(start, end)) - 1, static_cast<double>(last));
  for (double line = std::max(std::floor(std::min(start, end)) + 1, 0.0); line <= high; ++line)
    cuts.push_back((line - start) / (end - start));
}

double bucket_side(const Area& area, double width, double height) {
  const double buckets = area.cell ? most_buckets : buckets_for_zones;
  const double side = std::max({std::sqrt(width * height / buckets), (width + height) / buckets, 1.0});
  return area.cell ? std::ceil(side / *area.cell) * *area.cell : std::ceil(side);
}

}  // namespace

Locator::Locator(const Area& area) {
  const OGREnvelope box = area.box();
  side_ = bucket_side(area, box.MaxX - box.MinX, box.MaxY - box.MinY);
  lean_ = area.cell ? 0 : edge_width_metres / side_;
  corner_ = {std::floor(box.MinX / side_), std::floor(box.MinY / side_)};
  const Point last = in_buckets({box.MaxX, box.MaxY});
  columns_ = static_cast<Index>(last.x) + 1;
  rows_ = static_cast<Index>(last.y) + 1;
  buckets_.assign(columns_ * rows_, no_claim);
  // A bucket's later claims are met first.
  for (Index target = area.size(); target-- > 0;) add_target(target, rings_of(*area.shapes[target]));
}

// From here on, all lengths are in buckets.
Point Locator::in_buckets(Point place) const {
  return {place.x / side_ - corner_.x, place.y / side_ - corner_.y};
}

void Locator::add_target(Index target, const Lines& rings) {
  std::map<Index, std::vector<Edge>> rows;
  std::set<std::pair<Index, Index>> crossed;  // the row and column of each bucket that an edge goes through
  Index first_column = columns_;
  Index last_column = 0;
  for (const Points& ring : rings) {
    for (Index i = 0; i + 1 < ring.size(); ++i) {
      Edge edge{in_buckets(ring[i]), in_buckets(ring[i + 1])};
      first_column = std::min(first_column, static_cast<Index>(edge.low.x));
      last_column = std::max(last_column, static_cast<Index>(edge.low.x));
      if (edge.low.y > edge.high.y) std::swap(edge.low, edge.high);
      for (auto row = static_cast<Index>(edge.low.y); static_cast<double>(row) < edge.high.y; ++row)
        rows[row].push_back(edge);
      const auto is_side = [](double a, double b) { return a == b && a == std::floor(a); };
      if (is_side(edge.low.x, edge.high.x) || is_side(edge.low.y, edge.high.y)) continue;
      cut_at_buckets(edge.low, edge.high, cuts_);
      for (Index k = 0; k + 1 < cuts_.size(); ++k) {
        const Point middle = between(edge.low, edge.high, (cuts_[k] + cuts_[k + 1]) / 2);
        crossed.emplace(static_cast<Index>(middle.y), static_cast<Index>(middle.x));
      }
    }
  }
  for (const auto& [row, edges] : rows) {
    const auto first_edge = static_cast<std::uint32_t>(edges_.size());
    edges_.insert(edges_.end(), edges.begin(), edges.end());
    for (Index column = first_column; column <= last_column; ++column) {
      std::uint32_t& bucket = buckets_[row * columns_ + column];
      Claim claim{static_cast<std::uint32_t>(target), first_edge, static_cast<std::uint32_t>(edges_.size()),
                  bucket};
      if (!crossed.contains({row, column})) {
        if (!encloses(claim, {static_cast<double>(column) + 0.5, static_cast<double>(row) + 0.5})) continue;
        claim.end_edge = claim.first_edge;
      }
      bucket = static_cast<std::uint32_t>(claims_.size());
      claims_.push_back(claim);
    }
  }
}

std::uint32_t Locator::first_claim(Point place) const {
  const bool is_within = place.x >= 0 && place.x < static_cast<double>(columns_) && place.y >= 0 &&
                         place.y < static_cast<double>(rows_);
  return is_within ? buckets_[static_cast<Index>(place.y) * columns_ + static_cast<Index>(place.x)]
                   : no_claim;
}

bool Locator::encloses(const Claim& claim, Point place) const {
  bool inside = claim.first_edge == claim.end_edge;
  for (Index i = claim.first_edge; i < claim.end_edge; ++i) {
    const auto& [low, high] = edges_[i];
    if (low.y <= place.y && place.y < high.y &&
        (place.x - low.x) * (high.y - low.y) < (place.y - low.y) * (high.x - low.x)) {
      inside = !inside;
    }
  }
  return inside;
}

std::optional<Index> Locator::owner_of(Point place) const {
  const double width = edge_width_metres / side_;
  for (const Point shift :
       {Point{lean_, lean_ / 2}, {width, width}, {width, -width}, {-width, width}, {-width, -width}}) {
    const Point near{place.x + shift.x, place.y + shift.y};
    for (std::uint32_t k = first_claim(near); k != no_claim; k = claims_[k].next) {
      if (encloses(claims_[k], near)) return claims_[k].target;
    }
  }
  return std::nullopt;
}

std::optional<Index> Locator::target_at(Point place) const { return owner_of(in_buckets(place)); }

// As the usual step does: the claim is the only one to the start's bucket and fills it, and the step stays
// clear of the bucket's sides.
bool Locator::stays_within(const Claim& claim, Point start, Point end) const {
  if (claim.next != no_claim || claim.first_edge != claim.end_edge) return false;
  const auto stays_clear = [margin = 2 * edge_width_metres / side_](double from, double to) {
    const auto side = static_cast<double>(static_cast<std::int64_t>(from));
    return std::min(from, to) > side + margin && std::max(from, to) < side + 1 - margin;
  };
  return stays_clear(start.x, end.x) && stays_clear(start.y, end.y);
}

// The cuts are sorted, from 0 to 1.
void Locator::cut_at_buckets(Point start, Point end, Numbers& cuts) const {
  cuts.assign(1, 0.0);
  cut_at_whole_numbers(start.x, end.x, columns_, cuts);
  cut_at_whole_numbers(start.y, end.y, rows_, cuts);
  if (cuts.size() > 2) std::sort(cuts.begin(), cuts.end());
  cuts.push_back(1);
}

// Of the piece between two shares, which lies in one bucket.
void Locator::cut_at_edges(Point start, Point end, double from, double to, Numbers& cuts) const {
  const auto to_the_left = [&](Point point) {
    return (end.x - start.x) * (point.y - start.y) - (end.y - start.y) * (point.x - start.x);
  };
  const double square_length = (end.x - start.x) * (end.x - start.x) + (end.y - start.y) * (end.y - start.y);
  const double width = edge_width_metres / side_;
  const double margin = width * std::sqrt(square_length);
  const auto cut_beside = [&](Point point) {
    const double share =
        ((point.x - start.x) * (end.x - start.x) + (point.y - start.y) * (end.y - start.y)) / square_length;
    if (share > from && share < to) cuts.push_back(share);
  };
  const auto cut_in_bucket = [&](Point place) {
    for (std::uint32_t k = first_claim(place); k != no_claim; k = claims_[k].next) {
      for (Index i = claims_[k].first_edge; i < claims_[k].end_edge; ++i) {
        const auto& [low, high] = edges_[i];
        const double first = to_the_left(low);
        const double second = to_the_left(high);
        if (first * second < 0) cut_beside(between(low, high, first / (first - second)));
        // A step that runs along an edge leaves it at a corner.
        if (std::abs(first) <= margin) cut_beside(low);
        if (std::abs(second) <= margin) cut_beside(high);
      }
    }
  };
  const Point middle = between(start, end, (from + to) / 2);
  const Point before{middle.x - width, middle.y - width};
  const Point after{middle.x + width, middle.y + width};
  cut_in_bucket(after);
  // A step along a side of a bucket is in the bucket on either hand.
  if (first_claim(before) != first_claim(after)) cut_in_bucket(before), cut_in_bucket(middle);
}

const std::vector<Locator::Piece>& Locator::split(Point start, Point end) {
  pieces_.clear();
  if (!std::isfinite(start.x + start.y + end.x + end.y)) return pieces_ = {{0, 1, std::nullopt}};
  start = in_buckets(start);
  end = in_buckets(end);
  if (const std::uint32_t k = first_claim(start); k != no_claim && stays_within(claims_[k], start, end)) {
    Piece& whole = pieces_.emplace_back();
    whole.to = 1;
    whole.target = claims_[k].target;
    return pieces_;
  }
  cut_at_buckets(start, end, cuts_);
  const Index count = cuts_.size();
  for (Index k = 0; k + 1 < count && start != end; ++k)
    cut_at_edges(start, end, cuts_[k], cuts_[k + 1], cuts_);
  if (cuts_.size() > count) std::sort(cuts_.begin(), cuts_.end());

  // Through a corner, rounding makes two cuts of one, and the piece between them would touch a third target.
  constexpr double least_piece_metres = 1e-6;
  const double least = cuts_.size() > 2 ? least_piece_metres / (distance(start, end) * side_) : 0;
  double from = 0;
  for (const double to : cuts_) {
    if (to < 1 && (to - from <= least || 1 - to <= least)) continue;
    pieces_.push_back({from, to, owner_of(between(start, end, (from + to) / 2))});
    if (to >= 1) break;
    from = to;
  }
  return pieces_;
}

}  // namespace cli::records

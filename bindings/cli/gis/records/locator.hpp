// Which target holds a place, and how a straight step divides among the targets.
#pragma once

#include "gis/area.hpp"

namespace cli::records {

// A place belongs to one target at most. On an edge between two, it belongs to the one to the east, or else
// to the north. Where targets overlap, it belongs to the first.
class Locator {
 public:
  explicit Locator(const Area& area);

  // Places are in the area's metres. NaN is in no target.
  std::optional<Index> target_at(Point place) const;

  // A part of a step, from one share of the way to another.
  struct Piece {
    double from;
    double to;
    std::optional<Index> target;
  };
  // The pieces, in order, which together are the whole step. They last until the next call.
  const std::vector<Piece>& split(Point start, Point end);

 private:
  struct Edge {
    Point low;
    Point high;
  };
  // A target that reaches into a bucket, with its edges in that row of buckets. It has none if it fills the
  // bucket.
  struct Claim {
    std::uint32_t target;
    std::uint32_t first_edge;
    std::uint32_t end_edge;
    std::uint32_t next;  // in the same bucket
  };
  static constexpr std::uint32_t no_claim = UINT32_MAX;

  void add_target(Index target, const Lines& rings);
  Point in_buckets(Point place) const;
  std::uint32_t first_claim(Point place) const;
  bool encloses(const Claim& claim, Point place) const;
  std::optional<Index> owner_of(Point place) const;
  bool stays_within(const Claim& claim, Point start, Point end) const;
  void cut_at_buckets(Point start, Point end, Numbers& cuts) const;
  void cut_at_edges(Point start, Point end, double from, double to, Numbers& cuts) const;

  Point corner_;
  double side_ = 1;  // of a bucket
  // The edges of cells are exact. Those of zones are not, so places lean east to settle which side has them.
  double lean_ = 0;
  Index columns_ = 0;
  Index rows_ = 0;
  std::vector<std::uint32_t> buckets_;
  std::vector<Claim> claims_;
  std::vector<Edge> edges_;
  Numbers cuts_;
  std::vector<Piece> pieces_;
};

}  // namespace cli::records

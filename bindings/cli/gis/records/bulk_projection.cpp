// PROJ takes a third of a microsecond for a place, which would be a quarter of the time spent on a fix.
//
// So in each small tile that holds many places, PROJ projects four by four nodes, and Lagrange's cubics give
// the places between them: f(u, v) = sum over i and j of L_i(u) L_j(v) f(i, j). For a tile of h radians the
// error is near R h^4 / 2000, where R is the Earth's radius, and so below PROJ's own rounding. Each tile is
// also checked against PROJ at its centre. A place costs O(1).
#include "gis/records/bulk_projection.hpp"

#include <algorithm>

namespace cli::records {
namespace {

constexpr double tiles_per_degree = 32;
constexpr double tiles_in_a_row = 32'768;  // more than there are from -360 to 360 degrees
// Until a tile has had this many places, its nodes would cost more than they save.
constexpr Index places_worth_nodes = 32;
constexpr double most_error_metres = 2e-8;

// Of the nodes at 0, 1/3, 2/3 and 1.
std::array<double, 4> lagrange_weights(double share) {
  const double t = 3 * share;
  constexpr double sixth = 1.0 / 6;
  return {(1 - t) * (2 - t) * (3 - t) * sixth, t * (2 - t) * (3 - t) / 2, t * (t - 1) * (3 - t) / 2,
          t * (t - 1) * (t - 2) * sixth};
}

// The sum is of differences from the first node, since those are small and so round less.
Point interpolated(const std::array<Point, 16>& nodes, Point share) {
  const std::array<double, 4> across = lagrange_weights(share.x);
  const std::array<double, 4> up = lagrange_weights(share.y);
  Point sum;
#pragma GCC unroll 16
  for (Index k = 1; k < nodes.size(); ++k) {
    const double weight = across[k % 4] * up[k / 4];
    sum.x += weight * (nodes[k].x - nodes[0].x);
    sum.y += weight * (nodes[k].y - nodes[0].y);
  }
  return {nodes[0].x + sum.x, nodes[0].y + sum.y};
}

}  // namespace

// Null where the projection is not smooth enough.
std::unique_ptr<BulkProjection::Nodes> BulkProjection::nodes_at(Point corner) const {
  const auto place_at = [&](double east, double north) {
    return Point{(corner.x + east) / tiles_per_degree, (corner.y + north) / tiles_per_degree};
  };
  Points images;
  for (int row = 0; row < 4; ++row) {
    for (int column = 0; column < 4; ++column) images.push_back(place_at(column / 3.0, row / 3.0));
  }
  images.push_back(place_at(0.5, 0.5));
  exact_.apply(images);
  auto nodes = std::make_unique<Nodes>();
  std::copy_n(images.begin(), nodes->size(), nodes->begin());
  if (distance(interpolated(*nodes, {0.5, 0.5}), images.back()) <= most_error_metres) return nodes;
  return nullptr;
}

void BulkProjection::apply(Points& places) {
  std::vector<Index> others;
  Tile* tile = nullptr;
  Point last_corner;
  for (Index i = 0; i < places.size(); ++i) {
    const Point in_tiles{places[i].x * tiles_per_degree, places[i].y * tiles_per_degree};
    const Point corner{std::floor(in_tiles.x), std::floor(in_tiles.y)};
    if (!could_be_degrees(places[i])) {
      others.push_back(i);
      continue;
    }
    if (tile == nullptr || corner != last_corner)
      tile = &tiles_[static_cast<std::int64_t>(corner.y * tiles_in_a_row + corner.x)];
    last_corner = corner;
    if (++tile->places == places_worth_nodes) tile->nodes = nodes_at(corner);
    if (tile->nodes) {
      places[i] = interpolated(*tile->nodes, {in_tiles.x - corner.x, in_tiles.y - corner.y});
    } else {
      others.push_back(i);
    }
  }
  Points images = picked(places, others);
  exact_.apply(images);
  for (Index k = 0; k < others.size(); ++k) places[others[k]] = images[k];
}

}  // namespace cli::records

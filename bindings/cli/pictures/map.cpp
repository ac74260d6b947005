#include "pictures/map.hpp"

#include <algorithm>
#include <map>
#include <numbers>

#include "pictures/charts.hpp"

namespace cli {
namespace {

constexpr double tallest = 440;
constexpr Index most_bars = 25;
// Beyond this, targets that are close share a square.
constexpr Index most_shapes = 20'000;
constexpr double square = 3;

// The usual gap between distinct values, or 0.
double usual_gap(Numbers values) {
  const double least = Extent(values).width() * 1e-4;
  std::sort(values.begin(), values.end());
  Numbers gaps;
  for (Index i = 1; i < values.size(); ++i) {
    if (values[i] - values[i - 1] > least) gaps.push_back(values[i] - values[i - 1]);
  }
  std::sort(gaps.begin(), gaps.end());
  return gaps.empty() ? 0 : gaps[(gaps.size() - 1) / 2];
}

void draw_legend(Svg& svg, const Scale& shares, double top) {
  constexpr double left = 90;
  constexpr int steps = 60;
  for (int k = 0; k < steps; ++k) svg.box({left + 5 * k, top}, {5.5, 12}, colour_of((k + 0.5) / steps));
  for (const double tick : shares.ticks) svg.text({left + 5 * steps * shares(tick), top + 24}, rounded(tick));
}

}  // namespace

Map::Map(const Table& targets) {
  if (targets.has("x") && targets.has("y")) {
    lay_out(targets.numbers_within("x", -1e100, 1e100), targets.numbers_within("y", -1e100, 1e100));
  } else if (targets.has_optional("longitude") || targets.has_optional("latitude")) {
    auto [east, north] = Degrees(targets);
    const Extent latitudes(north);
    const double shrink = std::cos((latitudes.lowest + latitudes.highest) / 360 * std::numbers::pi);
    Numbers unwrapped = east;  // for a park across the date line
    for (double& degrees : unwrapped) degrees += degrees < 0 ? 360 : 0;
    if (Extent(unwrapped).width() < Extent(east).width() / 2) east = unwrapped;
    for (double& degrees : east) degrees *= shrink;
    lay_out(east, north);
  }
}

void Map::lay_out(const Numbers& east, const Numbers& north) {
  const Extent across(east);
  const Extent up(north);
  const auto count = static_cast<double>(east.size());
  Point cell{usual_gap(east), usual_gap(north)};
  is_grid_ = cell.x > 0 && cell.y > 0 &&
             (across.width() / cell.x + 1) * (up.width() / cell.y + 1) <= 4 * count && cell.x < 3 * cell.y &&
             cell.y < 3 * cell.x;
  if (!is_grid_) {
    const double span = std::max({across.width(), up.width(), 1e-100});
    cell.x = cell.y = span * std::min(0.05, 0.6 / std::sqrt(count));
  }
  const double zoom = std::min(sheet_width / (across.width() + cell.x), tallest / (up.width() + cell.y));
  cell_ = {zoom * cell.x, zoom * cell.y};
  height_ = zoom * up.width() + cell_.y;
  const double left = (sheet_width - zoom * across.width()) / 2;
  for (Index t = 0; t < east.size(); ++t)
    places_.push_back(
        {left + zoom * (east[t] - across.lowest), cell_.y / 2 + zoom * (up.highest - north[t])});
}

void Map::draw(Page& page, const std::string& heading, const Texts& names, const Numbers& values,
               const std::string& caption) const {
  if (places_.empty()) {
    const std::vector<Index> shown = highest_first(values, most_bars);
    const std::string part = shown.size() < names.size()
                                 ? " These are the highest of " + counted(names.size(), "target") + "."
                                 : "";
    return page.add(heading, bar_chart(picked(names, shown), picked(values, shown)), caption + part);
  }
  const Scale shares({0, Extent(values).highest}, 0, 1);
  Svg svg;
  // Boxes overlap a little, or a browser shows seams.
  const auto box = [&](Point centre, Point size, double value, const std::string& tip) {
    svg.box({centre.x - size.x / 2, centre.y - size.y / 2}, {size.x + 0.7, size.y + 0.7},
            colour_of(shares(value)), tip);
  };
  std::map<std::pair<double, double>, Numbers> squares;
  for (Index t = 0; t < names.size(); ++t) {
    const std::string tip = names[t] + ": " + rounded(values[t], 3);
    if (names.size() > most_shapes) {
      squares[{std::round(places_[t].y / square), std::round(places_[t].x / square)}].push_back(values[t]);
    } else if (is_grid_) {
      box(places_[t], cell_, values[t], tip);
    } else {
      svg.dot(places_[t], cell_.x / 2, colour_of(shares(values[t])), tip);
    }
  }
  for (const auto& [place, held] : squares)
    box({square * place.second, square * place.first}, {square, square},
        total(held) / static_cast<double>(held.size()), "");
  draw_legend(svg, shares, height_ + 14);
  page.add(heading, svg.markup(height_ + 52),
           caption + (squares.empty() ? "" : " Each square is the mean of the targets in it."));
}

}  // namespace cli

#include "pictures/charts.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace cli {
namespace {

constexpr double row_height = 20;
constexpr double names_end = 150;
constexpr Index longest_name = 20;

void draw_upright_grid(Svg& svg, const Scale& across, double top, double bottom) {
  for (const double tick : across.ticks) {
    svg.line({across(tick), top}, {across(tick), bottom}, faint);
    svg.text({across(tick), bottom + 12}, rounded(tick));
  }
}

struct Plot {
  static constexpr double height = 330;

  Plot(const Series& x, const Series& y)
      : across(x.values, 60, sheet_width - 20), up(y.values, height - 45, 30) {
    draw_upright_grid(svg, across, 30, height - 45);
    for (const double tick : up.ticks) {
      svg.line({60, up(tick)}, {sheet_width - 20, up(tick)}, faint);
      svg.text({54, up(tick)}, rounded(tick), "end");
    }
    svg.text({sheet_width / 2 + 20, height - 14}, x.name);
    svg.text({0, 10}, y.name, "start");
  }

  Point at(double x, double y) const { return {across(x), up(y)}; }

  Scale across;
  Scale up;
  Svg svg;
};

}  // namespace

std::vector<Index> highest_first(const Numbers& values, Index most) {
  std::vector<Index> order(values.size());
  std::iota(order.begin(), order.end(), Index{0});
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return values[a] > values[b]; });
  order.resize(std::min(most, order.size()));
  return order;
}

std::string bar_chart(const Texts& names, const Numbers& values) {
  const Extent extent(values);
  const Scale across({0, extent.lowest, extent.highest}, names_end + 8, sheet_width - 60);
  Svg svg;
  double y = row_height / 2;
  for (Index i = 0; i < names.size(); ++i, y += row_height) {
    const double left = std::min(across(0), across(values[i]));
    const double right = std::max(across(0), across(values[i]));
    svg.text({names_end, y}, printable(names[i], longest_name), "end");
    svg.box({left, y - 7}, {right - left, 14}, blue, names[i]);
    svg.text({right + 5, y}, rounded(values[i], 3), "start");
  }
  return svg.markup(y);
}

std::string interval_chart(const std::vector<Interval>& rows, double mark, const std::string& mark_name) {
  Numbers ends{mark};
  for (const Interval& row : rows) ends.insert(ends.end(), {row.value, row.lower, row.upper});
  const Scale across(ends, names_end + 14, sheet_width - 70);
  const double bottom = 24 + 1.5 * row_height * static_cast<double>(rows.size());
  Svg svg;
  draw_upright_grid(svg, across, 20, bottom);
  if (!std::isnan(mark)) {
    svg.line({across(mark), 20}, {across(mark), bottom}, grey, 1.5);
    svg.text({across(mark), 9}, mark_name);
  }
  double y = 22 + 0.75 * row_height;
  for (const Interval& row : rows) {
    svg.text({names_end, y}, printable(row.name, longest_name), "end");
    std::string tip = row.name;
    if (std::isfinite(row.upper - row.lower)) {
      svg.line({across(row.lower), y}, {across(row.upper), y}, blue, 3);
      tip += ": " + rounded(row.lower, 4) + " to " + rounded(row.upper, 4);
    }
    svg.dot({across(row.value), y}, 4.5, blue, tip);
    svg.text({sheet_width, y}, rounded(row.value, 4), "end");
    y += 1.5 * row_height;
  }
  return svg.markup(bottom + 26);
}

std::string line_chart(const Series& x, const Series& y, Index chosen) {
  Plot plot(x, y);
  const auto point = [&](Index i) { return plot.at(x.values[i], y.values[i]); };
  for (Index i = 1; i < x.values.size(); ++i) plot.svg.line(point(i - 1), point(i), blue, 2);
  for (Index i = 0; i < x.values.size(); ++i) {
    plot.svg.dot(point(i), i == chosen ? 7 : 3.5, i == chosen ? orange : blue,
                 rounded(x.values[i]) + ": " + rounded(y.values[i]));
  }
  return plot.svg.markup(Plot::height);
}

std::string scatter_chart(const Series& x, const Series& y, const Texts& names) {
  const Numbers ends{0, std::max(Extent(x.values).highest, Extent(y.values).highest)};
  Plot plot({x.name, ends}, {y.name, ends});
  plot.svg.line(plot.at(0, 0), plot.at(ends[1], ends[1]), grey, 1.5);
  std::set<std::pair<long, long>> taken;  // a dot that others would hide is left out
  for (Index i = 0; i < names.size(); ++i) {
    const Point place = plot.at(x.values[i], y.values[i]);
    if (!std::isfinite(place.x + place.y) ||
        !taken.emplace(std::lround(place.x), std::lround(place.y)).second)
      continue;
    plot.svg.dot(place, names.size() > 500 ? 2 : 4, std::string(blue) + "a0",
                 names[i] + ": " + rounded(y.values[i], 4) + " against " + rounded(x.values[i], 4));
  }
  return plot.svg.markup(Plot::height);
}

}  // namespace cli

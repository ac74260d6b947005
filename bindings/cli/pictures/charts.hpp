// Charts, as SVG.
#pragma once

#include "pictures/svg.hpp"

namespace cli {

// The places of the highest values, the highest first.
std::vector<Index> highest_first(const Numbers& values, Index most);

std::string bar_chart(const Texts& names, const Numbers& values);

struct Interval {
  std::string name;
  double value;
  double lower = NAN;
  double upper = NAN;
};
// With an upright line at `mark`, unless that is NaN.
std::string interval_chart(const std::vector<Interval>& rows, double mark, const std::string& mark_name);

struct Series {
  std::string name;
  Numbers values;
};
// The `chosen` point stands out.
std::string line_chart(const Series& x, const Series& y, Index chosen);
// With the line on which the two are equal.
std::string scatter_chart(const Series& x, const Series& y, const Texts& names);

}  // namespace cli

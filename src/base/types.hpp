// The few types that every layer shares.
#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <string>
#include <vector>

namespace gw {

using Index = std::size_t;
using Vector = std::vector<double>;
using View = std::span<const double>;
using Span = std::span<double>;
using Names = std::vector<std::string>;

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

inline double real(Index count) { return static_cast<double>(count); }

struct Range {
  double lowest;
  double highest;

  double width() const { return highest - lowest; }
};

// The lambdas of a std::visit.
template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace gw

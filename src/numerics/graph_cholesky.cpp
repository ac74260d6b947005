// The factors U' U, by the multifrontal method. Points are eliminated in the order of George's nested
// dissection: each half of the plane, and then the points that separate the halves. Each separator, and each
// part too small to cut, is eliminated in a dense matrix, and hands on what that leaves to the separator
// above it. U then has O(n log n) entries and takes O(n^1.5) steps. It is written by hand because the order,
// and with it the rounding, must not change with the version of a library.
#include "numerics/graph_cholesky.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "base/parallel.hpp"
#include "numerics/arrays.hpp"
#include "numerics/products.kernel.hpp"

namespace gw {
namespace {

// Smaller parts gain nothing from being cut.
constexpr Index smallest_dissected = 12;
// A front with this many rows separates parts that are worth a thread each.
constexpr Index rows_for_threads = 48;

Index padded(Index size) { return (size + panel_padding - 1) / panel_padding * panel_padding; }

// Turns the first `own` rows of an upper triangle into those of U without its diagonal, and the rest into
// what they leave.
void eliminate_rows(Matrix& square, Index own, Index size, Span pivots, Span inverses) {
  const Kernel kernel = widest_kernel();
  double* const values = square.values().data();
  for (Index first = 0; first < size; first += panel_rows) {
    dispatch(kernel, [&]<Index Width>() {
      ProductKernels<Width>::add_to_panel(values, std::min(first, own), square.rows(), -1, first, values);
    });
    const Index end = std::min(first + panel_rows, size);
    for (Index i = first; i < std::min(end, own); ++i) {
      const Span row = square.row(i).first(size);
      pivots[i] = row[i];
      const double scale = inverses[i] = 1 / std::sqrt(row[i]);
      std::fill(&row[i - i % panel_padding], &row[i] + 1, 0.0);
      for (double& entry : row.subspan(i + 1)) entry *= scale;
      for (Index k = i + 1; k < end; ++k)
        add_multiple(square.row(k).subspan(k, size - k), -row[k], row.subspan(k), kernel);
    }
  }
}

}  // namespace

GraphCholesky::GraphCholesky(const Neighbours& neighbours, const Coordinates& coordinates)
    : order_(neighbours.size()), pivots_(order_.size()), inverses_(order_.size()) {
  std::iota(order_.begin(), order_.end(), Index{0});
  const auto joined =
      std::partition(order_.begin(), order_.end(), [&](Index point) { return neighbours[point].empty(); });
  std::sort(order_.begin(), joined);
  isolated_ = static_cast<Index>(joined - order_.begin());
  std::vector<bool> in_first_half(order_.size());
  dissect(neighbours, coordinates, isolated_, order_.size(), in_first_half);

  std::vector<Place> place(order_.size());
  for (Index k = 0; k < order_.size(); ++k) {
    place[order_[k]] = static_cast<Place>(k);
    degrees_.push_back(real(neighbours[order_[k]].size()));
  }
  for (Front& front : fronts_) connect(front, neighbours, place);
}

// Orders the points from one place to another, and returns the last of their fronts.
Index GraphCholesky::dissect(const Neighbours& neighbours, const Coordinates& coordinates, Index begin,
                             Index end, std::vector<bool>& in_first_half) {
  const std::span<Index> points = std::span(order_).subspan(begin, end - begin);
  Front front{begin, points.size()};
  if (points.size() > smallest_dissected) {
    halve_along(wider_than_high(coordinates, points) ? coordinates.x : coordinates.y, points);
    const std::span<Index> first = points.first(points.size() / 2);
    const std::span<Index> second = points.subspan(first.size());
    for (const Index point : first) in_first_half[point] = true;
    const auto separator = std::partition(second.begin(), second.end(), [&](Index point) {
      return std::none_of(neighbours[point].begin(), neighbours[point].end(),
                          [&](Index other) { return in_first_half[other]; });
    });
    for (const Index point : first) in_first_half[point] = false;
    front.own = static_cast<Index>(second.end() - separator);
    front.first = end - front.own;
    front.halves.push_back(dissect(neighbours, coordinates, begin, begin + first.size(), in_first_half));
    front.halves.push_back(
        dissect(neighbours, coordinates, begin + first.size(), front.first, in_first_half));
  }
  std::sort(points.last(front.own).begin(), points.last(front.own).end());
  fronts_.push_back(std::move(front));
  return fronts_.size() - 1;
}

// Finds a front's border and links, once its halves have theirs.
void GraphCholesky::connect(Front& front, const Neighbours& neighbours, std::span<const Place> place) {
  const Index end = front.first + front.own;
  std::vector<Place> touched;
  for (const Index half : front.halves)
    touched.insert(touched.end(), fronts_[half].border.begin(), fronts_[half].border.end());
  for (Index k = front.first; k < end; ++k) {
    for (const Index other : neighbours[order_[k]]) touched.push_back(place[other]);
  }
  std::sort(touched.begin(), touched.end());
  std::unique_copy(std::lower_bound(touched.begin(), touched.end(), end), touched.end(),
                   std::back_inserter(front.border));

  const auto row_of = [&](Index k) {
    if (k < end) return static_cast<Place>(k - front.first);
    const auto in_border =
        std::lower_bound(front.border.begin(), front.border.end(), k) - front.border.begin();
    return static_cast<Place>(front.own + static_cast<Index>(in_border));
  };
  for (const Index half : front.halves) {
    for (const Place k : fronts_[half].border) fronts_[half].in_parent.push_back(row_of(k));
  }
  for (Index k = front.first; k < end; ++k) {
    for (const Index other : neighbours[order_[k]]) {
      if (place[other] > k) front.links.emplace_back(row_of(k), row_of(place[other]));
    }
  }
  Index entries = 0;
  for (Index i = 0; i < front.own; ++i) entries += padded(front.size()) - (i - i % panel_padding);
  front.factor.resize(entries);
}

void GraphCholesky::factorise(View diagonal, double coupling, Index threads) {
  for (Index k = 0; k < order_.size(); ++k) pivots_[k] = diagonal[order_[k]] + coupling * degrees_[k];
  eliminate(fronts_.back(), coupling, threads);
}

// Factorises a front and all below it. Returns its matrix, whose border's rows go to the front above.
Matrix GraphCholesky::eliminate(Front& front, double coupling, Index threads) {
  const Index size = front.size();
  std::array<Matrix, 2> left;
  parallel_for(front.halves.size(), 1, size < rows_for_threads ? 1 : threads, [&](Index begin, Index end) {
    for (Index h = begin; h < end; ++h)
      left[h] = eliminate(fronts_[front.halves[h]], coupling, (threads + 1) / 2);
  });

  Matrix square(padded(size), padded(size));
  const Span pivots = Span(pivots_).subspan(front.first, front.own);
  for (Index i = 0; i < front.own; ++i) square(i, i) = pivots[i];
  for (const auto& [row, column] : front.links) square(row, column) = -coupling;
  for (Index h = 0; h < front.halves.size(); ++h) {
    const Front& half = fronts_[front.halves[h]];
    const std::span<const Place> rows = half.in_parent;
    for (Index i = 0; i < rows.size(); ++i) {
      const View from = left[h].row(half.own + i).subspan(half.own);
      const Span to = square.row(rows[i]);
      for (Index j = i; j < rows.size(); ++j) to[rows[j]] += from[j];
    }
  }
  eliminate_rows(square, front.own, size, pivots, Span(inverses_).subspan(front.first, front.own));
  double* out = front.factor.data();
  for (Index i = 0; i < front.own; ++i) {
    const View row = square.row(i).subspan(i - i % panel_padding);
    out = std::copy(row.begin(), row.end(), out);
  }
  return square;
}

Vector GraphCholesky::solve(View b) const {
  const Kernel kernel = widest_kernel();
  Vector y(b.size());
  for (Index k = 0; k < y.size(); ++k) y[k] = k < isolated_ ? b[order_[k]] / pivots_[k] : b[order_[k]];
  Vector part;
  const auto solve_in = [&](const Front& front, bool forward) {
    part.assign(padded(front.size()), 0);
    for (Index i = 0; i < front.size(); ++i) part[i] = y[front.place(i)];
    dispatch(kernel, [&]<Index Width>() {
      const auto job = forward ? ProductKernels<Width>::solve_forward : ProductKernels<Width>::solve_backward;
      job(front.factor.data() + (forward ? 0 : front.factor.size()), inverses_.data() + front.first,
          front.own, part.size(), part.data());
    });
    for (Index i = 0; i < (forward ? front.size() : front.own); ++i) y[front.place(i)] = part[i];
  };
  for (const Front& front : fronts_) solve_in(front, true);
  for (Index f = fronts_.size(); f-- > 0;) solve_in(fronts_[f], false);
  Vector x(b.size());
  for (Index k = 0; k < y.size(); ++k) x[order_[k]] = y[k];
  return x;
}

double GraphCholesky::log_determinant() const {
  Vector logs = pivots_;
  log_each(logs, widest_kernel());
  return sum(logs);
}

}  // namespace gw

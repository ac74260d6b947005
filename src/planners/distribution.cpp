#include "planners/distribution.hpp"

#include <algorithm>
#include <cmath>

#include "base/checks.hpp"
#include "numerics/arrays.hpp"

namespace gw {

void normalise(Place place, Span shares) {
  for (const double share : shares) check_within(place, share, 0, 1 + 1e-9);
  const auto count = real(shares.size());
  const double total = sum(shares);
  if (std::abs(total - 1) > std::clamp(0.0005 * count, 0.002, 0.02) + 1e-9) {
    fail(GW_ERROR_INVALID_VALUE, place, "the probabilities sum to {:.6g} and not to 1", total);
  }
  if (std::abs(total - 1) <= 1e-12) return;
  for (double& share : shares) share /= total;
}

void normalise_rows(std::string_view argument, Matrix& rows) {
  for (Index i = 0; i < rows.rows(); ++i) normalise({argument, i}, rows.row(i));
}

Matrix read_matrix(Reader& in, Index rows, Index columns) {
  const Vector values = in.reals();
  if (values.size() != std::uint64_t{rows} * columns)
    fail(GW_ERROR_WRONG_LENGTH, {}, "a matrix has the wrong size");
  Matrix matrix(rows, columns);
  std::copy(values.begin(), values.end(), matrix.values().begin());
  return matrix;
}

}  // namespace gw

// Linear systems whose matrix is a positive diagonal plus a multiple of a plane graph's Laplacian.
#pragma once

#include <cstdint>

#include "numerics/matrix.hpp"
#include "numerics/neighbours.hpp"

namespace gw {

class GraphCholesky {
 public:
  // The coordinates may be empty if no point has a neighbour.
  GraphCholesky(const Neighbours& neighbours, const Coordinates& coordinates);

  // The matrix gives x' A x = sum of diagonal x^2 + coupling * sum over neighbours of their difference
  // squared.
  void factorise(View diagonal, double coupling, Index threads = 1);
  Vector solve(View b) const;
  double log_determinant() const;

 private:
  using Place = std::uint32_t;  // in the order of elimination

  // Some consecutive places that are eliminated together. Its dense matrix has a row for each of them, and
  // then one for each place of its border.
  struct Front {
    Index first = 0;
    Index own = 0;
    std::vector<Index> halves{};                   // the fronts of the two parts that it separates, or none
    std::vector<Place> border{};                   // the later places that it or those parts touch, rising
    std::vector<Place> in_parent{};                // their rows in the front that takes this one up
    std::vector<std::pair<Place, Place>> links{};  // the rows of each own place and its later neighbours
    Vector factor{};                               // its own rows of U, as products.kernel.hpp lays them out

    Index size() const { return own + border.size(); }
    Index place(Index row) const { return row < own ? first + row : border[row - own]; }
  };

  Index dissect(const Neighbours& neighbours, const Coordinates& coordinates, Index begin, Index end,
                std::vector<bool>& in_first_half);
  void connect(Front& front, const Neighbours& neighbours, std::span<const Place> place);
  Matrix eliminate(Front& front, double coupling, Index threads);

  std::vector<Index> order_;
  Index isolated_ = 0;  // the points without neighbours, which come first and are in no front
  Vector degrees_;
  std::vector<Front> fronts_;  // each after its halves
  Vector pivots_;
  Vector inverses_;  // of the diagonal of U, which holds the roots of the pivots
};

}  // namespace gw

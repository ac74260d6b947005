// Vectorised operations on whole arrays. Sums are pairwise and in a fixed order.
#pragma once

#include "base/kernel.hpp"
#include "base/types.hpp"

namespace gw {

// Replaces each value by exp(value - shift).
void exp_each(Span values, double shift, Kernel kernel);
void log_each(Span values, Kernel kernel);

// log(exp(a) + exp(b)), for finite a.
void log_add_exp(View a, View b, Span out, Kernel kernel);

// Turns utilities into probabilities.
void softmax(Span utilities, Kernel kernel);

void multiply(View a, View b, Span product, Kernel kernel);
void add_multiple(Span total, double factor, View values, Kernel kernel);

double largest(View values, Kernel kernel = Kernel::baseline);
// Both ends are NaN if any value is not finite.
Range range_of(View values, Kernel kernel = widest_kernel());
double sum(View values, Kernel kernel = Kernel::baseline);
double dot(View a, View b, Kernel kernel = Kernel::baseline);

// Joins `part(begin, end)` over [begin, end), halving until a part has at most `leaf` elements.
template <class Part, class Join>
auto pairwise(Index begin, Index end, Index leaf, const Part& part, const Join& join) {
  if (end - begin <= leaf) return part(begin, end);
  const Index middle = begin + (end - begin + leaf) / (2 * leaf) * leaf;
  auto left = pairwise(begin, middle, leaf, part, join);  // NOLINT(misc-const-correctness): some are moved
  return join(std::move(left), pairwise(middle, end, leaf, part, join));
}

}  // namespace gw

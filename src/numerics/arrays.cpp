#include "numerics/arrays.hpp"

#include <functional>

#include "numerics/arrays.kernel.hpp"

namespace gw {
namespace {

constexpr Index leaf = 512;

}  // namespace

void exp_each(Span values, double shift, Kernel kernel) {
  dispatch(kernel, [&]<Index W>() { ArrayKernels<W>::exp(values.data(), values.size(), shift); });
}

void log_each(Span values, Kernel kernel) {
  dispatch(kernel, [&]<Index W>() { ArrayKernels<W>::log(values.data(), values.size()); });
}

void log_add_exp(View a, View b, Span out, Kernel kernel) {
  dispatch(kernel,
           [&]<Index W>() { ArrayKernels<W>::log_add_exp(a.data(), b.data(), out.data(), a.size()); });
}

void softmax(Span utilities, Kernel kernel) {
  exp_each(utilities, largest(utilities, kernel), kernel);
  const double total = sum(utilities, kernel);
  for (double& weight : utilities) weight /= total;
}

void multiply(View a, View b, Span product, Kernel kernel) {
  dispatch(kernel,
           [&]<Index W>() { ArrayKernels<W>::multiply(a.data(), b.data(), product.data(), a.size()); });
}

void add_multiple(Span total, double factor, View values, Kernel kernel) {
  dispatch(kernel, [&]<Index W>() {
    ArrayKernels<W>::add_multiple(total.data(), factor, values.data(), values.size());
  });
}

double largest(View values, Kernel kernel) {
  return dispatch(kernel, [&]<Index W>() { return ArrayKernels<W>::largest(values.data(), values.size()); });
}

Range range_of(View values, Kernel kernel) {
  return dispatch(kernel, [&]<Index W>() { return ArrayKernels<W>::range(values.data(), values.size()); });
}

double sum(View values, Kernel kernel) {
  const auto part = [&](Index begin, Index end) {
    return dispatch(kernel,
                    [&]<Index W>() { return ArrayKernels<W>::sum(values.data() + begin, end - begin); });
  };
  return pairwise(0, values.size(), leaf, part, std::plus());
}

double dot(View a, View b, Kernel kernel) {
  const auto part = [&](Index begin, Index end) {
    return dispatch(kernel, [&]<Index W>() {
      return ArrayKernels<W>::dot(a.data() + begin, b.data() + begin, end - begin);
    });
  };
  return pairwise(0, a.size(), leaf, part, std::plus());
}

}  // namespace gw

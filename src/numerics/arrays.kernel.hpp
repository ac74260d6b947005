// The kernels behind numerics/arrays.hpp.
#pragma once

#include "base/types.hpp"

namespace gw {

template <Index Width>
struct ArrayKernels {
  static void exp(double* values, Index count, double shift);
  static void log(double* values, Index count);
  static void log_add_exp(const double* a, const double* b, double* out, Index count);
  static double largest(const double* values, Index count);
  static Range range(const double* values, Index count);
  static double sum(const double* values, Index count);
  static double dot(const double* a, const double* b, Index count);
  static void multiply(const double* a, const double* b, double* product, Index count);
  static void add_multiple(double* total, double factor, const double* values, Index count);
};

}  // namespace gw

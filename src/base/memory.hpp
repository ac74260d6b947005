// Room for large arrays.
#pragma once

#include <vector>

#include "base/options.hpp"
#include "base/types.hpp"

namespace gw {

// The most bytes that a call may use.
double memory_limit(const Options& options);

// Refuses work that takes `bytes` for each of `count` things, if that is above the limit.
void check_memory(const Options& options, Index count, double bytes);

// Asks the system to back a large block with large pages, which halves the time to fill it. Only a hint.
void prefer_large_pages(void* block, Index bytes);

// Empty, with room for `count` values.
template <class Value>
std::vector<Value> with_room(Index count) {
  std::vector<Value> values;
  values.reserve(count);
  prefer_large_pages(values.data(), count * sizeof(Value));
  return values;
}

inline Vector filled(Index count, double value = 0) {
  Vector values = with_room<double>(count);
  values.resize(count, value);
  return values;
}

// The first element that starts a cache line; at most seven are skipped.
double* on_cache_line(Vector& values);

inline Vector copy_of(View values) {
  Vector copy = with_room<double>(values.size());
  copy.assign(values.begin(), values.end());
  return copy;
}

}  // namespace gw

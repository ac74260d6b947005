// Watching the heap, and making it fail. It takes the place of malloc, which both Eigen and `new` call.
#pragma once

#include <atomic>
#include <cstdint>

namespace test::heap {

// False without glibc, and under a sanitizer, which has its own malloc.
bool is_watched();

inline std::atomic<std::int64_t> allocations;
inline std::atomic<std::int64_t> blocks;  // in use
inline std::atomic<std::int64_t> bytes;
inline std::atomic<std::int64_t> peak_bytes;

// The allocations with these numbers fail.
inline std::atomic<std::int64_t> first_failure = INT64_MAX;
inline std::atomic<std::int64_t> last_failure = INT64_MAX;

// The most bytes that the job has in use at once.
template <class Job>
std::int64_t peak_of(const Job& job) {
  const std::int64_t before = peak_bytes = bytes.load();
  job();
  return peak_bytes - before;
}

}  // namespace test::heap

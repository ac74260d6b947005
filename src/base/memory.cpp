#include "base/memory.hpp"

#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace gw {

void prefer_large_pages([[maybe_unused]] void* block, [[maybe_unused]] Index bytes) {
#ifdef MADV_HUGEPAGE
  constexpr Index large_page = Index{2} << 20U;
  if (bytes >= 2 * large_page && std::align(large_page, large_page, block, bytes) != nullptr) {
    madvise(block, bytes / large_page * large_page, MADV_HUGEPAGE);
  }
#endif
}

double* on_cache_line(Vector& values) {
  void* start = values.data();
  Index bytes = values.size() * sizeof(double);
  return static_cast<double*>(std::align(64, sizeof(double), start, bytes));
}

}  // namespace gw

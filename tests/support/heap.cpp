#include "support/heap.hpp"

#include <cstddef>

#if defined(__GLIBC__) && !defined(GW_SANITIZED)
// NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name,readability-redundant-declaration):
// glibc's own names
extern "C" {
void* __libc_malloc(std::size_t size);
void* __libc_calloc(std::size_t count, std::size_t size);
void* __libc_realloc(void* block, std::size_t size);
void* __libc_memalign(std::size_t alignment, std::size_t size);
void __libc_free(void* block);
std::size_t malloc_usable_size(void* block) noexcept;
}

namespace test::heap {
namespace {

void count_block(void* block, std::int64_t sign) {
  if (block == nullptr) return;
  blocks += sign;
  const std::int64_t now = bytes += sign * static_cast<std::int64_t>(malloc_usable_size(block));
  if (now > peak_bytes) peak_bytes = now;
}

template <class Allocate>
void* watched(const Allocate& allocate) {
  const std::int64_t number = allocations++;
  void* block = number >= first_failure && number <= last_failure ? nullptr : allocate();
  count_block(block, 1);
  return block;
}

}  // namespace

extern "C" {
void* malloc(std::size_t size) noexcept {
  return watched([&] { return __libc_malloc(size); });
}

void* calloc(std::size_t count, std::size_t size) noexcept {
  return watched([&] { return __libc_calloc(count, size); });
}

void* aligned_alloc(std::size_t alignment, std::size_t size) noexcept {
  return watched([&] { return __libc_memalign(alignment, size); });
}

void* realloc(void* block, std::size_t size) noexcept {
  return watched([&] {
    count_block(block, -1);
    return __libc_realloc(block, size);
  });
}

void free(void* block) noexcept {
  count_block(block, -1);
  __libc_free(block);
}
}
// NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name,readability-redundant-declaration)

bool is_watched() { return true; }

}  // namespace test::heap
#else
bool test::heap::is_watched() { return false; }
#endif

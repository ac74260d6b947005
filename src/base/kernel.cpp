#include "base/kernel.hpp"

namespace gw {

Kernel widest_kernel() {
#ifdef __x86_64__
  __builtin_cpu_init();  // a host may call from its own static constructors
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) return Kernel::avx512;
  if (__builtin_cpu_supports("avx2")) return Kernel::avx2;
#endif
  return Kernel::baseline;
}

}  // namespace gw

// The choice of vector width at run time.
//
// A file named *.kernel.cpp is compiled once for each width, with GW_KERNEL_WIDTH set, and instantiates its
// templates for that width alone. Such a file must call no inline function that other files share, since the
// linker could keep the copy with instructions that the processor lacks.
#pragma once

#include <cstdint>

namespace gw {

// Each is numbered by the doubles in one vector.
enum class Kernel : std::uint8_t { baseline = 2, avx2 = 4, avx512 = 8 };

Kernel widest_kernel();

// Calls `job<Width>()` at the kernel's width.
template <class Job>
auto dispatch([[maybe_unused]] Kernel kernel, Job job) {
#ifdef __x86_64__
  if (kernel == Kernel::avx512) return job.template operator()<8>();
  if (kernel == Kernel::avx2) return job.template operator()<4>();
#endif
  return job.template operator()<2>();
}

}  // namespace gw

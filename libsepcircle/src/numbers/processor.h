/// The choice, at run time, of code for newer processors. It changes no result.
#pragma once

#if defined(__x86_64__)
#include <cpuid.h>
#endif

namespace sepcircle {

/// Asks the processor itself, as Zig's runtime library lacks what __builtin_cpu_supports reads.
inline bool processor_has_avx_and_fma() noexcept {
#if defined(__x86_64__)
  constexpr unsigned wanted = bit_AVX | bit_FMA | bit_OSXSAVE;
  unsigned features = 0;
  unsigned unused = 0;
  if (__get_cpuid(1, &unused, &unused, &features, &unused) == 0 || (features & wanted) != wanted)
    return false;
  // The system must also save both halves of the wide registers: bits 1 and 2 of XCR0.
  unsigned saved = 0;
  __asm__ volatile("xgetbv" : "=a"(saved), "=d"(unused) : "c"(0));
  return (saved & 6U) == 6U;
#else
  return false;
#endif
}

/// Tests turn it off to run the portable code.
inline bool uses_avx_and_fma = processor_has_avx_and_fma();

}  // namespace sepcircle

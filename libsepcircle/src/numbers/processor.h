/// The choice, at run time, of code for newer processors. It changes no result.
#pragma once

namespace sepcircle {

inline bool processor_has_avx_and_fma() noexcept {
#if defined(__x86_64__)
  __builtin_cpu_init();
  return __builtin_cpu_supports("avx") && __builtin_cpu_supports("fma");
#else
  return false;
#endif
}

/// Tests turn it off to run the portable code.
inline bool uses_avx_and_fma = processor_has_avx_and_fma();

}  // namespace sepcircle

// Prints what the self-check finds in the arithmetic of a build whose flags are wrong.
#include <cstdio>

#include "numbers/processor.h"
#include "numbers/rounding_check.h"

int main() {
  const char* fault = sepcircle::rounding_fault();
#if defined(__x86_64__)
  if (fault == nullptr && !sepcircle::uses_avx_and_fma) fault = "skipped: this processor cannot fuse";
#endif
  std::puts(fault != nullptr ? fault : "no fault");
}

/// Whether doubles behave, in this build and on this thread, as the error bounds assume.
#pragma once

namespace sepcircle {

/// Returns what is wrong, or null.
const char* rounding_fault();

}  // namespace sepcircle

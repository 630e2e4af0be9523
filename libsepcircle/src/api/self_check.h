/// A few tiny cases with known answers, for a core that meets a machine on which no test has run.
#pragma once

namespace sepcircle {

/// Throws std::runtime_error, which says what is wrong and how to report it. It starts no thread.
void self_check();

}  // namespace sepcircle

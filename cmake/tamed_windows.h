/// Comes before every C++ file on Windows. oneTBB includes windows.h, whose macros take common words.
#pragma once

#define NOMINMAX 1
#define NOGDI
#define WIN32_LEAN_AND_MEAN
// It names a function as cpuid.h names a macro, so it must come first.
#include <intrin.h>
#include <windows.h>

#undef near
#undef far
#undef NEAR
#undef FAR
#define NEAR
#define FAR

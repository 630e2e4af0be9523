/// What a layer reads, as a table.
#pragma once

#include "c/run.h"

namespace sepcircle::c {

void list_reading(const char* dataset, const char* layer, const char* sql, sepcircle_ask ask, void* user,
                  Result& result);

}  // namespace sepcircle::c

#include "driver/message_relay.h"

#include "messages/secrets.h"

namespace sepcircle::tool {
namespace {

thread_local bool is_own_warning = false;

}  // namespace

MessageRelay::~MessageRelay() {
  CPLPopErrorHandler();
  // GDAL remembers the last message as it was reported, even one that was dealt with.
  CPLErrorReset();
  for (const auto& [level, number, text] : held_) {
    if (level == CE_Debug) {
      CPLDebug("SEPCIRCLE", "%s", printable(text).c_str());
    } else {
      CPLError(level, number, "%s", printable(text).c_str());
    }
  }
}

void MessageRelay::warn(const std::string& text) {
  is_own_warning = true;
  CPLError(CE_Warning, CPLE_AppDefined, "%s", text.c_str());
  is_own_warning = false;
}

void CPL_STDCALL MessageRelay::hold(CPLErr level, CPLErrorNum number, const char* text) {
  auto& relay = *static_cast<MessageRelay*>(CPLGetErrorHandlerUserData());
  if (const auto shown = level == CE_Warning && !is_own_warning ? relay.warnings_.admit(text) : text)
    relay.held_.push_back({level, number, *shown});
}

}  // namespace sepcircle::tool

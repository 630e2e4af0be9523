#include "driver/message_relay.h"

#include "input/secrets.h"

namespace sepcircle::tool {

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

void CPL_STDCALL MessageRelay::hold(CPLErr level, CPLErrorNum number, const char* text) {
  constexpr std::size_t most = 1000;  // GDAL's own handler prints no more.
  std::vector<Message>& held = static_cast<MessageRelay*>(CPLGetErrorHandlerUserData())->held_;
  // The last message is always kept, as it tells why a call failed.
  if (held.size() == most) held.pop_back();
  held.push_back({level, number, text});
}

}  // namespace sepcircle::tool

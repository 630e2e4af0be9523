/// The one way by which messages leave the driver for the host program.
#pragma once

#include <cpl_error.h>

#include <string>
#include <vector>

#include "messages/gdal_warnings.h"

namespace sepcircle::tool {

/// While it lives, it holds all that this thread reports through CPLError. Then it passes that on, without
/// secrets.
class MessageRelay {
 public:
  explicit MessageRelay(GdalWarnings& warnings) : warnings_{warnings} { CPLPushErrorHandlerEx(hold, this); }
  MessageRelay(const MessageRelay&) = delete;
  MessageRelay& operator=(const MessageRelay&) = delete;
  ~MessageRelay();

  /// Reports a warning of our own, which no relay caps.
  static void warn(const std::string& text);

 private:
  struct Message {
    CPLErr level;
    CPLErrorNum number;
    std::string text;
  };

  static void CPL_STDCALL hold(CPLErr level, CPLErrorNum number, const char* text);

  GdalWarnings& warnings_;
  std::vector<Message> held_;
};

}  // namespace sepcircle::tool

/// The list of commands, in the order that help and menus show them.
#include "job/request/command.h"

// Each name is that of a file in this folder, and of the namespace in which it defines `describe`.
#define SEPCIRCLE_COMMANDS(COMMAND) \
  COMMAND(largest)                  \
  COMMAND(centered)                 \
  COMMAND(smallest)                 \
  COMMAND(enclosing)                \
  COMMAND(inscribed)                \
  COMMAND(empty)                    \
  COMMAND(cell)                     \
  COMMAND(pack)                     \
  COMMAND(centerline)               \
  COMMAND(narrowest)                \
  COMMAND(passages)                 \
  COMMAND(zones)                    \
  COMMAND(neighbours)

#define SEPCIRCLE_DECLARE(name) \
  namespace name##_command {    \
    Command describe();         \
  }
#define SEPCIRCLE_DESCRIBE(name) name##_command::describe(),

namespace sepcircle::job {

SEPCIRCLE_COMMANDS(SEPCIRCLE_DECLARE)

std::vector<Command>& command_list() {
  static std::vector<Command> list{SEPCIRCLE_COMMANDS(SEPCIRCLE_DESCRIBE)};
  return list;
}

}  // namespace sepcircle::job

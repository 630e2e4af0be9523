/// Writes the man page and the bash completion from the list of commands, at build time.
#include <cpl_string.h>
#include <fmt/os.h>

#include "job/request/command.h"

namespace {

namespace job = sepcircle::job;

std::string roff(const char* text) { return CPLString{text}.replaceAll("-", "\\-"); }

void write_option(fmt::ostream& page, const job::Option& option) {
  page.print(".TP\n\\fB\\-\\-{}\\fR \\fI{}\\fR\n{}{}\n", roff(option.name), option.value, roff(option.help),
             option.repeats() ? " It may repeat." : "");
}

bool is_for_files(const job::Option& option) {
  return option.scope == job::Option::Scope::reading || option.scope == job::Option::Scope::writing;
}

void write_man_page(fmt::ostream page) {
  page.print(".TH SEPCIRCLE 1 \"\" \"sepcircle " SEPCIRCLE_VERSION
             "\"\n.SH NAME\nsepcircle \\- exact circles for GIS\n.SH COMMANDS\n");
  for (const job::Command* command : job::commands()) {
    page.print(".SS sepcircle {} {} {}OUTPUT\n{}.\n{}\n", command->name,
               command->input_name() != nullptr ? command->input_name() : "",
               command->needs_obstacles() ? "OBSTACLES " : "", command->summary, command->help);
    for (const job::Option& option : command->all_options()) {
      if (!is_for_files(option) && option.scope != job::Option::Scope::internal) write_option(page, option);
    }
  }
  page.print(".SH OPTIONS FOR READING AND WRITING\n");
  for (const job::Option& option : job::every_option()) {
    if (is_for_files(option)) write_option(page, option);
  }
  page.print(
      ".SH EXIT STATUS\n0 when the output was written, whatever the rows' statuses; 1 on failure; 2 on wrong "
      "usage.\n.SH EXAMPLES\n.nf\n");
  for (const job::Command* command : job::commands())
    page.print("sepcircle {} {}\n", command->name, roff(command->example));
  page.print(
      ".fi\n.SH SEE ALSO\n\\fBogr2ogr\\fR(1), and the manual in the package's documentation folder.\n");
}

void write_completion(fmt::ostream script) {
  script.print(
      "_sepcircle() {{\n  local word=${{COMP_WORDS[COMP_CWORD]}} words=\n  if ((COMP_CWORD == 1)); then\n    "
      "words='--help --version");
  for (const job::Command* command : job::commands()) script.print(" {}", command->name);
  script.print("'\n  elif [[ $word == -* ]]; then\n    case ${{COMP_WORDS[1]}} in\n");
  for (const job::Command* command : job::commands()) {
    script.print("      {}) words='--help", command->name);
    for (const job::Option& option : command->all_options()) {
      if (option.scope != job::Option::Scope::internal) script.print(" --{}", option.name);
    }
    script.print("' ;;\n");
  }
  script.print("    esac\n  else\n    case ${{COMP_WORDS[COMP_CWORD - 1]}} in\n");
  for (const job::Option& option : job::every_option()) {
    if (!option.choices().empty())
      script.print("      --{}) words='{}' ;;\n", option.name,
                   CPLString{option.value}.replaceAll('|', ' ').c_str());
  }
  script.print(
      "    esac\n  fi\n  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}}\ncomplete -o "
      "default -F _sepcircle sepcircle\n");
}

}  // namespace

int main(int count, char** arguments) try {
  if (count != 3) return 2;
  write_man_page(fmt::output_file(arguments[1]));
  write_completion(fmt::output_file(arguments[2]));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

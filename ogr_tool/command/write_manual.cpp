/// Writes the man page and the bash completion from the table of options, at build time.
#include <cpl_string.h>
#include <fmt/os.h>

#include "job/request.h"

namespace {

namespace job = sepcircle::job;

std::string roff(const char* text) { return CPLString{text}.replaceAll("-", "\\-"); }

void write_man_page(fmt::ostream page) {
  page.print(".TH SEPCIRCLE 1 \"\" \"sepcircle " SEPCIRCLE_VERSION
             "\"\n.SH NAME\nsepcircle \\- exact circles for GIS\n.SH COMMANDS\n");
  for (const job::CommandSpec& spec : job::commands()) {
    page.print(".TP\n\\fBsepcircle {}\\fR \\fI{} {}OUTPUT\\fR\n{}.\n", spec.name,
               spec.inside != nullptr ? spec.inside : "", spec.has_obstacles ? "OBSTACLES " : "",
               spec.summary);
  }
  page.print(".SH OPTIONS\n");
  for (const job::OptionSpec& option : job::options()) {
    page.print(".TP\n\\fB\\-\\-{}\\fR \\fI{}\\fR\n{}{}.\nFor:", roff(option.name), option.value,
               roff(option.help), option.repeats() ? "; may repeat" : "");
    for (const job::CommandSpec& spec : job::commands()) {
      if (option.applies_to(spec.command)) page.print(" {}", spec.name);
    }
    page.print(".\n");
  }
  page.print(
      ".SH EXIT STATUS\n0 when the output was written, whatever the rows' statuses; 1 on failure; 2 on wrong "
      "usage.\n.SH EXAMPLES\n.nf\n");
  for (const job::CommandSpec& spec : job::commands())
    page.print("sepcircle {} {}\n", spec.name, roff(spec.example));
  page.print(
      ".fi\n.SH SEE ALSO\n\\fBogr2ogr\\fR(1), and the manual in the package's documentation folder.\n");
}

void write_completion(fmt::ostream script) {
  script.print(
      "_sepcircle() {{\n  local word=${{COMP_WORDS[COMP_CWORD]}} words=\n  if ((COMP_CWORD == 1)); then\n    "
      "words='--help --version");
  for (const job::CommandSpec& spec : job::commands()) script.print(" {}", spec.name);
  script.print("'\n  elif [[ $word == -* ]]; then\n    case ${{COMP_WORDS[1]}} in\n");
  for (const job::CommandSpec& spec : job::commands()) {
    script.print("      {}) words='--help", spec.name);
    for (const job::OptionSpec& option : job::options()) {
      if (option.applies_to(spec.command)) script.print(" --{}", option.name);
    }
    script.print("' ;;\n");
  }
  script.print("    esac\n  else\n    case ${{COMP_WORDS[COMP_CWORD - 1]}} in\n");
  for (const job::OptionSpec& option : job::options()) {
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

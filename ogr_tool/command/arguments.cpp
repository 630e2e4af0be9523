#include "command/arguments.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

namespace sepcircle::tool {
namespace {

using job::OptionSpec;

void add_option(CLI::App& command, const OptionSpec& option, job::Request& request) {
  const std::string_view name = option.name;
  std::string names = fmt::format("--{}", name);
  if (name == "format" || name == "quiet") names = fmt::format("-{},{}", name.front(), names);
  CLI::Option* added = nullptr;
  if (option.is_flag()) {
    added = command.add_flag_callback(
        names, [&] { job::set_option(request, option, "yes"); }, option.help);
  } else {
    const auto set = [&](const std::vector<std::string>& values) {
      if (values.size() > 1 && !option.repeats())
        throw job::UsageError{fmt::format("--{} is given twice", option.name)};
      for (const std::string& value : values) job::set_option(request, option, value);
      return true;
    };
    added = command.add_option(names, set,
                               fmt::format("{}{}", option.help, option.repeats() ? "; may repeat" : ""));
    added->type_name(option.value)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }
  const bool is_output = option.scope == OptionSpec::Scope::writing || name == "contacts" ||
                         name == "pieces" || name == "geometry" || name == "only-solved";
  added->group(is_output ? "Output" : "Problem");
  if (option.scope == OptionSpec::Scope::reading) added->group("Input");
}

void add_command(CLI::App& program, const job::CommandSpec& spec, job::Request& request) {
  CLI::App& command = *program.add_subcommand(spec.name, spec.summary);
  command.group("Commands");
  command.preparse_callback([&](std::size_t /*arguments*/) { request.command = spec.command; });
  const auto add_dataset = [&](const char* name, std::string& value, const char* help) {
    command.add_option(name, value, help)->required()->type_name("");
  };
  if (spec.inside != nullptr)
    add_dataset(spec.inside, request.inside, "Features to solve for: anything that OGR opens");
  if (spec.has_obstacles) add_dataset("OBSTACLES", request.obstacles, "Points, lines and polygons to avoid");
  add_dataset("OUTPUT", request.output, "Where to write; the format follows the extension");
  for (const OptionSpec& option : job::options()) {
    if (option.applies_to(spec.command)) add_option(command, option, request);
  }
  command.footer(fmt::format("Example:\n  sepcircle {} {}", spec.name, spec.example));
}

}  // namespace

std::optional<job::Request> parse_arguments(int count, const char* const* arguments) {
  job::Request request;
  CLI::App program{"Exact circles for GIS.", "sepcircle"};
  program.set_version_flag("--version", "sepcircle " SEPCIRCLE_VERSION);
  program.get_formatter()->column_width(36);
  program.require_subcommand(1);
  std::string examples = "Examples:";
  std::string names;
  for (const job::CommandSpec& spec : job::commands()) {
    add_command(program, spec, request);
    examples += fmt::format("\n  sepcircle {} {}", spec.name, spec.example);
    names += fmt::format("{}{}", names.empty() ? "" : ", ", spec.name);
  }
  program.footer(examples + "\n\nFor a command's options: sepcircle COMMAND --help");

  // GDAL's own tools spell these with one dash.
  std::vector<std::string> words;
  for (int i = count - 1; i > 0; --i) {
    constexpr std::array gdal_style{"-oo", "-dsco", "-lco", "-overwrite", "-update"};
    words.emplace_back(arguments[i]);
    if (std::ranges::find(gdal_style, words.back()) != gdal_style.end()) words.back().insert(0, 1, '-');
  }
  try {
    program.parse(words);
  } catch (const CLI::Success& help) {
    program.exit(help);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    if (program.get_subcommands().empty())
      throw job::UsageError{fmt::format("name a command first ({}): see sepcircle --help", names)};
    throw job::UsageError{
        fmt::format("{}: see sepcircle {} --help", error.what(), job::spec_of(request.command).name)};
  }
  job::validate(request);
  return request;
}

}  // namespace sepcircle::tool

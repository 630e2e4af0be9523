#include "command/arguments.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "input/files.h"
#include "job/request/command.h"
#include "messages/secrets.h"
#include "text/ascii.h"
#include "text/dataset_name.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

using job::Option;

/// Breaks help into lines that fit beside the flags in 110 columns.
std::string wrapped(std::string text) {
  constexpr std::size_t width = 74;
  for (std::size_t start = 0; text.size() - start > width; text[start++] = '\n')
    start = text.rfind(' ', start + width);
  return text;
}

void add_option(CLI::App& app, const Option& option, const char* group, job::Request& request) {
  const std::string_view name = option.name;
  std::string names = fmt::format("--{}", name);
  if (name == "format" || name == "quiet") names = fmt::format("-{},{}", name.front(), names);
  const std::string help =
      wrapped(fmt::format("{}{}", option.help, option.repeats() ? " It may repeat." : ""));
  if (option.type == Option::Type::flag) {
    app.add_flag_callback(
           names, [&request, option] { request.set(option, "yes"); }, help)
        ->group(group);
    return;
  }
  const auto set = [&request, option](const std::vector<std::string>& values) {
    job::require(values.size() < 2 || option.repeats(), fmt::format("--{} is given twice", option.name));
    for (const std::string& value : values) request.set(option, value);
    return true;
  };
  app.add_option(names, set, help)
      ->type_name(option.value)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->group(group);
}

const char* group_of(const Option& option, const job::Command& command) {
  const std::string_view name = option.name;
  constexpr std::array for_output{"geometry", "fields", "output-crs", "only-solved", "explain"};
  const bool is_output = option.scope == Option::Scope::writing || std::ranges::count(for_output, name) > 0 ||
                         (command.details && name == command.details->option.name);
  return option.scope == Option::Scope::reading ? "Input" : is_output ? "Output" : "Problem";
}

void add_command(CLI::App& program, const job::Command& command, job::Request& request) {
  CLI::App& app = *program.add_subcommand(command.name, command.summary);
  app.group("Commands");
  app.preparse_callback([&](std::size_t /*arguments*/) { request.command = &command; });
  const auto add_dataset = [&](const char* name, std::string& value, const char* help) {
    app.add_option(name, value, help)->required()->type_name("");
  };
  if (command.input_name() != nullptr)
    add_dataset(command.input_name(), request.inside, "The features to solve for: anything that OGR opens.");
  if (command.needs_obstacles())
    add_dataset("OBSTACLES", request.obstacles, "The points, lines and polygons to avoid.");
  add_dataset("OUTPUT", request.output,
              "Where to write. The format follows the extension. With {name} in it, each\nmatch of a first "
              "input such as 'lots/*.shp' is a job of its own.");
  for (const Option& option : command.all_options()) {
    if (option.scope != Option::Scope::internal) add_option(app, option, group_of(option, command), request);
  }
  app.footer(
      fmt::format("{}\n\nExample:\n  sepcircle {} {}", wrapped(command.help), command.name, command.example));
}

/// Returns whether the word announces a password in the next one, as "password" and "pwd:" do.
bool is_password_key(std::string word) {
  std::erase_if(word, [](char letter) { return letter == '-' || letter == ':' || letter == '='; });
  constexpr std::array keys{"password", "passwd", "pass", "pwd"};
  return std::ranges::count(keys, lower_case(word)) > 0;
}

/// Lists the arguments that were not expected. The value of an unknown option is left out, as in
/// "--password=x", "--password x" or a part of a connection string that lacks its quotes.
std::string unexpected(const std::vector<std::string>& words) {
  std::string list;
  bool is_value = false;
  for (const std::string& word : words) {
    const bool is_flag = word.starts_with('-');
    const std::size_t equals = word.find('=');
    const bool has_value = equals != std::string::npos && word.find_first_of(":/") > equals;
    list += ' ';
    list += has_value              ? word.substr(0, equals + 1) + "..."
            : is_value && !is_flag ? "..."
                                   : printable_name(word);
    is_value = (is_flag && !has_value) || is_password_key(word);
  }
  return fmt::format("The following {} not expected:{}{}",
                     words.size() > 1 ? "arguments were" : "argument was", list,
                     list.find("{name}") != std::string::npos ? " (a pattern needs quotes round it)" : "");
}

std::optional<job::Request> parse(int count, const char* const* arguments) {
  job::Request request;
  CLI::App program{"Exact circles for GIS.", "sepcircle"};
  program.set_version_flag("--version", "sepcircle " SEPCIRCLE_VERSION);
  program.get_formatter()->column_width(36);
  program.require_subcommand(1);
  std::string examples = "Examples:";
  std::string names;
  for (const job::Command* command : job::commands()) {
    add_command(program, *command, request);
    examples += fmt::format("\n  sepcircle {} {}", command->name, command->example);
    names += fmt::format("{}{}", names.empty() ? "" : ", ", command->name);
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
      throw error_of<job::UsageError>("name a command first ({}): see sepcircle --help", names);
    const bool has_extras = dynamic_cast<const CLI::ExtrasError*>(&error) != nullptr;
    throw error_of<job::UsageError>("{}: see sepcircle {} --help",
                                    has_extras ? unexpected(program.remaining(true)) : error.what(),
                                    request.command->name);
  }
  for (const std::string& name : {request.inside, request.obstacles, request.output})
    job::require(!is_password_key(name) || exists(name),
                 "a password stands apart from its connection: put all of that in quotes, with password=...");
  job::validate(request);
  return request;
}

}  // namespace

std::optional<job::Request> parse_arguments(int count, const char* const* arguments) try {
  return parse(count, arguments);
} catch (const job::UsageError&) {
  // The message may quote any argument, or the value in "--flag=value".
  bool is_password = false;
  for (const std::string word : std::span{arguments, static_cast<std::size_t>(count)}) {
    note_secrets(word);
    if (word.starts_with('-')) note_secrets(word.substr(word.find('=') + 1));
    if (word == "=" || word == ":") continue;
    if (is_password && !word.starts_with("--")) note_secrets("password=" + word);
    is_password = is_password_key(word);
  }
  throw;
}

}  // namespace sepcircle::tool

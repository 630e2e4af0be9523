#include "driver/host_program.h"

#include <algorithm>
#include <array>

#include "input/dataset.h"
#include "input/files.h"
#include "output/postgresql.h"
#include "system/system.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

bool is_any_of(const std::string& word, std::initializer_list<const char*> options) {
  return std::ranges::any_of(options, [&](const char* option) { return EQUAL(word.c_str(), option); });
}

bool is_run_by(const std::vector<std::string>& words, const char* program) {
  return !words.empty() && std::filesystem::path{words.front()}.filename() == program;
}

CPLStringList values_of(const char* option, const std::vector<std::string>& words) {
  CPLStringList values;
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (is_any_of(words[i - 1], {option})) values.AddString(words[i].c_str());
  }
  return values;
}

/// If the word is a connection to PostgreSQL, returns the tables that ogr2ogr may write over there: the one
/// that GDAL finds by the layer's name, and the one that it would create.
std::vector<Provenance::Table> tables_on_server(const std::string& word, const std::string& layer,
                                                const std::vector<std::string>& words) {
  const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
  const CPLErrorStateBackuper state;
  constexpr std::array<const char*, 2> driver{"PostgreSQL", nullptr};
  const GDALDatasetUniquePtr server{
      GDALDataset::Open(word.c_str(), GDAL_OF_VECTOR, driver.data(), values_of("-doo", words).List())};
  std::vector<Provenance::Table> tables;
  if (!server) return tables;
  if (OGRLayer* found = server->GetLayerByName(layer.c_str()))
    tables.push_back(table_in(word, *server, found->GetName()));
  if (const auto created = postgresql_database(*server, values_of("-lco", words))->find(layer))
    tables.push_back(created->identity);
  return tables;
}

bool is_on_server(const Provenance& input) {
  return std::ranges::any_of(input.tables,
                             [](const Provenance::Table& table) { return is_connection(table.store); });
}

}  // namespace

bool host_may_change(std::span<const Provenance> inputs) {
  const std::vector<std::string> words = command_line();
  if (!is_run_by(words, "ogr2ogr")) return !is_run_by(words, "ogrinfo");
  return std::ranges::any_of(inputs, [&](const Provenance& input) {
    const auto may_hold_it = [&](const std::string& word) {
      std::error_code ignored;
      return std::filesystem::is_directory(word, ignored) || word == "--optfile" ||
             std::ranges::any_of(files_named_in(word),
                                 [&](const auto& file) { return input.reads_file(file); });
    };
    return is_on_server(input) || std::ranges::any_of(words, [&](const std::string& word) {
             // The inputs themselves are named in options, as KEY=VALUE.
             return (word.find('=') == std::string::npos || exists(word)) && may_hold_it(word);
           });
  });
}

void refuse_overwriting_by_ogr2ogr(std::span<const Provenance> inputs, const std::string& layer) {
  const std::vector<std::string> words = command_line();
  if (!is_run_by(words, "ogr2ogr")) return;
  std::string table = layer;
  bool keeps_other_layers = false;
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (is_any_of(words[i - 1], {"-nln"})) table = words[i];
    if (is_any_of(words[i], {"-update", "-append", "-addfields", "-upsert", "-overwrite"}))
      keeps_other_layers = true;
  }
  // Any word that names a file is the destination, unless it is the value of one of these options.
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::string& word = words[i];
    if (is_any_of(words[i - 1], {"-clipsrc", "-clipdst", "-nln"})) continue;
    if (is_connection(word) && std::ranges::any_of(inputs, is_on_server)) {
      for (const Provenance::Table& written : tables_on_server(word, table, words)) {
        if (std::ranges::any_of(inputs, [&](const Provenance& input) { return input.reads_table(written); }))
          throw error_of("the table {} is an input, and will not be written over: choose another with -nln",
                         table);
      }
    }
    const auto is_replaced = [&](const Provenance& input) {
      return keeps_other_layers ? input.reads_table({word, table}) || input.reads_table({word, ""})
                                : input.reads_file(word);
    };
    // A folder only gains a file.
    if (std::error_code ignored;
        std::filesystem::is_directory(word, ignored) && !EQUAL(CPLGetExtension(word.c_str()), "gdb"))
      continue;
    if (std::ranges::any_of(inputs, is_replaced))
      throw error_of(
          "{} is an input, and will not be written over: choose another name, or add a new layer "
          "with -update and -nln",
          printable_name(word));
  }
}

}  // namespace sepcircle::tool

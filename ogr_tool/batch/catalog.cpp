#include "batch/catalog.h"

#include <glob.h>

#include "text/ascii.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

constexpr std::string_view wildcards = "*?[";

/// Returns whether the file only belongs to a dataset, as a .dbf does, or describes one, or belongs to the
/// system.
bool is_sidecar(const std::string& path) {
  const std::string name = lower_case(CPLGetFilename(path.c_str()));
  for (const char* ending :
       {"-wal", "-shm", "-journal", ".aux.xml", ".shp.xml", "thumbs.db", "desktop.ini"}) {
    if (name.ends_with(ending)) return true;
  }
  return name.starts_with("readme") ||
         has_extension(path, {"pdf", "doc", "docx", "md", "html", "png", "jpg", "svg"}) ||
         has_extension(path, {"dbf",  "shx",  "prj",  "cpg", "qix", "sbn", "sbx", "qpj", "qmd", "qml",
                              "sld",  "lyr",  "lyrx", "fbn", "fbx", "ain", "aih", "atx", "ixs", "mxs",
                              "lock", "csvt", "gfs",  "xsd", "mid", "dat", "map", "id",  "ind"});
}

/// Programs on Windows write ROADS.SHP as readily as roads.shp.
std::string with_extension_in_any_case(std::string pattern) {
  const std::size_t start = pattern.rfind('.') + 1;
  const auto is_plain = [](unsigned char letter) { return std::isalnum(letter) != 0; };
  if (start == 0 || !std::ranges::all_of(pattern.substr(start), is_plain)) return pattern;
  std::string any_case = pattern.substr(0, start);
  for (const char letter : pattern.substr(start))
    any_case += fmt::format("[{}{}]", lower_case({letter}), upper_case({letter}));
  return any_case;
}

}  // namespace

bool is_pattern(const std::string& dataset) {
  const std::string name = DatasetName{dataset}.name;
  // GDAL takes a VRT or GeoJSON in the place of a name.
  const bool is_path =
      !name.starts_with("/vsi") && !is_connection(name) && name.find_first_of("<\"") == std::string::npos;
  return is_path && name.find_first_of(wildcards) != std::string::npos && !exists(name);
}

void refuse_pattern(const std::string& inside) {
  if (is_pattern(inside))
    throw error_of<job::UsageError>(
        "{} is a pattern, and one job has one layer of features: for a job for each file, run the command "
        "with an output such as 'out/{{name}}.gpkg'",
        printable_name(inside));
}

std::string escaped_for_pattern(const std::string& text) {
  std::string escaped;
  for (const char letter : text)
    (escaped += wildcards.find(letter) != std::string_view::npos || letter == '\\' ? "\\" : "") += letter;
  return escaped;
}

std::vector<std::string> Catalog::matches(const std::string& dataset) {
  if (!is_pattern(dataset)) return {dataset};
  const std::string pattern = DatasetName{dataset}.name;
  job::require(pattern.find("**") == std::string::npos,
               "a pattern has no **: write a * for each level of folders, as in 'tiles/*/*.shp'");
  // A folder that cannot be listed may hold matches. A file that stands where a folder is asked for holds
  // none.
  const auto is_fatal = [](const char* /*path*/, int error) {
    return error == ENOTDIR || error == ENOENT ? 0 : 1;
  };
  glob_t found{};
  const std::unique_ptr<glob_t, void (*)(glob_t*)> owner{&found, globfree};
  const int outcome = glob(with_extension_in_any_case(pattern).c_str(), 0, is_fatal,
                           &found);  // NOLINT(concurrency-mt-unsafe): that concerns ~.
  if (outcome != 0 && outcome != GLOB_NOMATCH) throw error_of("a folder of {} cannot be listed", pattern);
  std::vector<std::string> names;
  for (const char* path : std::span{found.gl_pathv, found.gl_pathc}) {
    if (!is_sidecar(path)) names.push_back(path + dataset.substr(pattern.size()));
  }
  if (names.empty()) throw error_of("no dataset matches {}", pattern);
  return names;
}

}  // namespace sepcircle::tool

#include "job/provenance/provenance.h"

#include <algorithm>
#include <sstream>

#include "job/provenance/vrt.h"
#include "text/ascii.h"

namespace sepcircle::job {
namespace {

bool is_among(const std::string& word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

std::string first_answer(const std::vector<std::string>& answers) {
  return answers.empty() ? "" : answers.front();
}

std::string without_extension(const std::string& path) {
  const std::size_t dot = path.find_last_of("./\\");
  return dot != std::string::npos && path[dot] == '.' ? path.substr(0, dot) : path;
}

class ReadingTracer {
 public:
  explicit ReadingTracer(const Ask& ask) : ask_{ask} {}

  void add(const std::string& dataset, const std::string& wanted, const std::string& sql, int depth) {
    add_file(dataset);
    const std::string driver = first_answer(ask_(Question::driver, dataset, {}));
    if (driver.empty()) return;
    for (const std::string& file : ask_(Question::files, dataset, {})) add_file(file);
    // Drivers leave some of what they read off their lists.
    for (const auto& [reader, extension] :
         {std::pair{"CSV", ".prj"}, {"CSV", ".csvt"}, {"GML", ".xsd"}, {"GML", ".gfs"}}) {
      if (driver == reader) add_file(without_extension(dataset) + extension);
    }
    const std::string layer = wanted.empty() ? "" : first_answer(ask_(Question::layers, dataset, wanted));
    found.opened.push_back({driver, dataset, layer, sql});
    if (layer.empty()) return;
    found.tables.push_back(stored_table(dataset, layer, ask_));
    if (is_among(driver, {"GPKG", "SQLite"})) {
      for (const std::string& table : ask_(Question::behind, dataset, layer))
        found.tables.push_back({dataset, table});
    }
    constexpr int deepest = 32;  // GDAL has the same limit.
    if (driver == "OGR_VRT" && depth < deepest) add_sources(dataset, layer, depth + 1);
  }

  Reading found;

 private:
  void add_file(const std::string& name) {
    if (std::optional<std::string> file = file_named_in(name, ask_)) found.files.push_back(std::move(*file));
  }

  /// GDAL lists the sources of a plain VRT layer, but not those of a union or a warped one. A query is taken
  /// to read every layer whose name is in its text.
  void add_sources(const std::string& vrt, const std::string& layer, int depth) {
    for (const VrtSource& source : sources_of_vrt(vrt, first_answer(ask_(Question::xml, vrt, {})))) {
      add_file(source.dataset);
      if (!source.of_layer.empty() && lower_case(source.of_layer) != lower_case(layer)) continue;
      if (source.sql.empty()) {
        add(source.dataset, source.layer, {}, depth);
        continue;
      }
      for (const std::string& name : ask_(Question::layers, source.dataset, {})) {
        if (lower_case(source.sql).find(lower_case(name)) != std::string::npos)
          add(source.dataset, name, {}, depth);
      }
    }
  }

  const Ask& ask_;
};

}  // namespace

Reading reading_of(const std::string& dataset, const std::string& layer, const std::string& sql,
                   const Ask& ask) {
  ReadingTracer tracer{ask};
  tracer.add(dataset, layer, sql, 0);
  return std::move(tracer.found);
}

std::optional<std::string> file_named_in(const std::string& name, const Ask& ask) {
  const auto kind_of = [&](const std::string& path) {
    return path.starts_with("/vsi") ? "" : first_answer(ask(Question::kind, path, {}));
  };
  if (name.starts_with("/vsistdin")) return "/dev/stdin";
  if (name.starts_with("/vsimem") || name.starts_with('<')) return std::nullopt;
  if (!kind_of(name).empty()) return name;
  // A path may follow a prefix, and be followed by a member of an archive or a table.
  constexpr std::size_t longest_path = 4096;
  const std::size_t size = std::min(name.size(), longest_path);
  for (std::size_t at = 0; at < size; ++at) {
    const bool is_prefix = name.compare(at, 4, "/vsi") == 0 && name.find('/', at + 1) != std::string::npos;
    if (!is_prefix && name[at] != ':' && name[at] != '{' && name[at] != '"') continue;
    const std::size_t start = (is_prefix ? name.find('/', at + 1) : at) + 1;
    for (std::size_t end = start; end < size;) {
      end = std::min(name.find_first_of("/\\}:\"", end + 1), name.size());
      if (std::string file = name.substr(start, end - start); kind_of(file) == "file") return file;
    }
  }
  return std::nullopt;
}

StoredTable stored_table(const std::string& dataset, const std::string& table, const Ask& ask) {
  const std::vector<std::string> driver = ask(Question::driver, dataset, {});
  if (!is_among(first_answer(driver),
                {"ESRI Shapefile", "MapInfo File", "CSV", "FlatGeobuf", "GeoJSON", "GeoJSONSeq"}))
    return {dataset, table};
  // The drivers that remain have a file for each layer. Most may be opened by their folder, and a shapefile
  // by any of its files.
  const bool is_folder = first_answer(ask(Question::kind, dataset, {})) == "folder";
  const bool is_shapefile = driver.front() == "ESRI Shapefile";
  const std::string stem =
      is_folder ? dataset + (dataset.ends_with('/') ? "" : "/") + table : without_extension(dataset);
  std::istringstream extensions{is_shapefile ? "shp" : is_folder ? driver.back() : ""};
  for (std::string extension; extensions >> extension;) {
    for (const std::string& spelling : {extension, upper_case(extension)}) {
      std::string path = stem;
      if (!ask(Question::kind, path.append(".").append(spelling), {}).empty()) return {path, {}};
    }
  }
  return {dataset, ask(Question::layers, dataset, {}).size() == 1 ? "" : table};
}

}  // namespace sepcircle::job

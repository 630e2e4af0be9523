/// GDAL reads some formats of text that are cut short as if they were whole, or empty.
#include <regex>

#include "input/formats/formats.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

void for_each_byte(const std::string& path, const auto& take) {
  if (!exists(path)) return;
  BlockReader file{path};
  for (std::string block; !(block = file.next()).empty();) std::ranges::for_each(block, std::ref(take));
}

/// The records of a JSON sequence are its lines, unless it starts with a record separator.
void check_sequence(const std::string& path) {
  char separator = 0;
  std::size_t line = 1;
  std::int64_t depth = 0;
  bool is_quoted = false;
  bool is_escaped = false;
  const auto end_record = [&] {
    if (depth > 0) throw error_of("its record at line {} is cut short: get the whole file, or mend it", line);
  };
  for_each_byte(path, [&](char byte) {
    if (separator == 0) separator = byte == '\x1e' ? byte : '\n';
    if (byte == separator) {
      end_record();
      depth = 0;
      is_quoted = false;
    }
    if (byte == '\n') ++line;
    if (byte == '"' && !is_escaped) is_quoted = !is_quoted;
    is_escaped = byte == '\\' && !is_escaped;
    if (!is_quoted) depth += byte == '{' ? 1 : byte == '}' ? -1 : 0;
  });
  end_record();
}

/// GMT and MIF have no mark for their end, and half a number is a number.
void check_last_line(const std::string& path, std::string_view endings) {
  char last = '\n';
  for_each_byte(path, [&](char byte) { last = byte == ' ' || byte == '\t' ? last : byte; });
  if (endings.find(last) == std::string_view::npos)
    throw std::runtime_error{
        "it stops within a line, so it seems cut short: get the whole file, or add its last line break"};
}

/// Services say, before or after the features, if they have sent only a page of them.
void check_download(const std::string& path) {
  if (!exists(path)) return;
  BlockReader file{path};
  std::string ends = file.next();
  std::string last;
  for (std::string block; !(block = file.next()).empty();)
    last = last.substr(last.size() - last.size() / 8) + block;
  ends += last;
  const auto value_of = [&](const char* key) {
    static const std::regex pattern{R"(\w+"? ?[:=] ?"?(\w*))"};
    const std::string member = ends.substr(std::min(ends.find(key), ends.size()), 50);
    std::smatch parts;
    return std::regex_search(member, parts, pattern, std::regex_constants::match_continuous) ? parts.str(1)
                                                                                             : "";
  };
  const GIntBig sent = CPLAtoGIntBig(value_of("numberReturned").c_str());
  if (value_of("exceededTransferLimit") == "true" ||
      (sent > 0 && CPLAtoGIntBig(value_of("numberMatched").c_str()) > sent))
    throw std::runtime_error{
        "it says that its service cut it short: download the rest; or if this page is meant, convert it with "
        "ogr2ogr"};
}

}  // namespace

void refuse_cut_text(GDALDataset& dataset, const std::string& path) {
  const std::string_view driver = dataset.GetDriverName();
  constexpr std::string_view prefix = "GeoJSONSeq:";
  if (driver == "GeoJSONSeq")
    check_sequence(path.substr(STARTS_WITH_CI(path.c_str(), prefix.data()) ? prefix.size() : 0));
  if (driver == "OGR_GMT") check_last_line(path, "\r\n");
  // A style ends in a bracket, and a file from DOS may end in Ctrl-Z.
  if (driver == "MapInfo File" && has_extension(path, {"mif"})) check_last_line(path, "\r\n)\x1a");
  if (driver == "GeoJSON" || driver == "ESRIJSON" || driver == "GML") check_download(path);
  if (driver != "OGR_VRT") return;
  constexpr std::array<const char*, 4> drivers{"GeoJSONSeq", "OGR_GMT", "MapInfo File", nullptr};
  const CPLStringList files{dataset.GetFileList()};
  for (int i = 0; i < files.size(); ++i) {
    const CPLErrorHandlerPusher quiet{CPLQuietErrorHandler};
    const GDALDatasetUniquePtr source{GDALDataset::Open(files[i], GDAL_OF_VECTOR, drivers.data())};
    if (source) in_context(CPLGetFilename(files[i]), [&] { refuse_cut_text(*source, files[i]); });
  }
}

}  // namespace sepcircle::tool

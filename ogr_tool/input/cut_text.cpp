#include "input/cut_text.h"

#include <ogrsf_frmts.h>

#include <array>

#include "input/files.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

void for_each_byte(const std::string& path, const auto& take) {
  const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file{VSIFOpenL(path.c_str(), "rb"), VSIFCloseL};
  std::array<char, 1U << 16U> block{};
  while (const std::size_t size = file ? VSIFReadL(block.data(), 1, block.size(), file.get()) : 0) {
    for (const char byte : std::string_view{block.data(), size}) take(byte);
  }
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

}  // namespace

void refuse_cut_text(GDALDataset& dataset, const std::string& path, const ErrorTrap& trap) {
  const std::string_view driver = dataset.GetDriverName();
  constexpr std::string_view prefix = "GeoJSONSeq:";
  if (driver == "GeoJSONSeq")
    check_sequence(path.substr(STARTS_WITH_CI(path.c_str(), prefix.data()) ? prefix.size() : 0));
  if (driver == "OGR_GMT") check_last_line(path, "\r\n");
  // A style ends in a bracket, and a file from DOS may end in Ctrl-Z.
  if (driver == "MapInfo File" && has_extension(path, {"mif"})) check_last_line(path, "\r\n)\x1a");
  if (driver == "GPX" && dataset.GetLayerCount() > 0) {
    // Each layer parses the whole file, and reports a fault only the first time.
    OGRLayer& layer = *dataset.GetLayer(0);
    while (OGRFeatureUniquePtr{layer.GetNextFeature()}) continue;
    layer.ResetReading();
    if (trap.has_failed())
      throw error_of("it is cut short or damaged ({}): get the whole file, or mend it", trap.cause());
  }
  if (driver != "OGR_VRT") return;
  constexpr std::array<const char*, 5> drivers{"GeoJSONSeq", "OGR_GMT", "MapInfo File", "GPX", nullptr};
  const CPLStringList files{dataset.GetFileList()};
  for (int i = 0; i < files.size(); ++i) {
    const ErrorTrap own;
    const GDALDatasetUniquePtr source{GDALDataset::Open(files[i], GDAL_OF_VECTOR, drivers.data())};
    if (source) in_context(CPLGetFilename(files[i]), [&] { refuse_cut_text(*source, files[i], own); });
  }
}

}  // namespace sepcircle::tool

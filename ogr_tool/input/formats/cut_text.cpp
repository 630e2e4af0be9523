/// GDAL reads some formats of text that are cut short as if they were whole.
#include <regex>

#include "input/formats/formats.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

/// Returns the first block of a file and at least its last few thousand bytes.
std::string ends_of(const std::string& path) {
  BlockReader file{path};
  const std::string first = file.next();
  std::string last;
  for (std::string block; !(block = file.next()).empty();)
    last.erase(0, last.size() - last.size() / 8) += block;
  return first + last;
}

/// GMT and MIF have no mark for their end, and half a number is a number.
void check_last_line(const std::string& text, std::string_view endings) {
  if (endings.find(text[std::min(text.find_last_not_of(" \t"), text.size())]) == std::string_view::npos)
    throw std::runtime_error{
        "it stops within a line, so it seems cut short: get the whole file, or add its last line break"};
}

/// Services say, before or after the features, if they have sent only a page of them.
void check_download(const std::string& text) {
  const auto value_of = [&](const char* key) {
    static const std::regex pattern{R"(^\w+"? ?[:=] ?"?(\w*))"};
    const std::string member = text.substr(std::min(text.find(key), text.size()), 50);
    std::smatch parts;
    return std::regex_search(member, parts, pattern) ? parts.str(1) : "";
  };
  const GIntBig sent = CPLAtoGIntBig(value_of("numberReturned").c_str());
  if (value_of("exceededTransferLimit") == "true" ||
      (sent > 0 && CPLAtoGIntBig(value_of("numberMatched").c_str()) > sent))
    throw std::runtime_error{
        "its service says that it cut it short: download the rest; or if this page is meant, convert it with "
        "ogr2ogr"};
}

}  // namespace

void refuse_cut_text(GDALDataset& dataset, const std::string& path, const ErrorTrap& trap) {
  const std::string_view driver = dataset.GetDriverName();
  if (driver == "GeoJSONSeq" && trap.failure().starts_with("JSON parsing error"))
    throw std::runtime_error{"one of its records is cut short or damaged: get the whole file, or mend it"};
  if (driver == "OGR_GMT") check_last_line(ends_of(path), "\r\n");
  // A style ends in a bracket, and a file from DOS may end in Ctrl-Z.
  if (driver == "MapInfo File" && has_extension(path, {"mif"})) check_last_line(ends_of(path), "\r\n)\x1a");
  if ((driver == "GeoJSON" || driver == "ESRIJSON" || driver == "GML") && exists(path))
    check_download(ends_of(path));
  constexpr std::array<const char*, 4> drivers{"GeoJSONSeq", "OGR_GMT", "MapInfo File", nullptr};
  const CPLStringList files{driver == "OGR_VRT" ? dataset.GetFileList() : nullptr};
  for (int i = 0; i < files.size(); ++i) {
    const ErrorTrap own;
    const GDALDatasetUniquePtr source{GDALDataset::Open(files[i], GDAL_OF_VECTOR, drivers.data())};
    if (source) in_context(CPLGetFilename(files[i]), [&] { refuse_cut_text(*source, files[i], own); });
  }
}

}  // namespace sepcircle::tool

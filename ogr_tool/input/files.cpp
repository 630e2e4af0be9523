#include "input/files.h"

#include <cpl_string.h>

#include <atomic>

#include "messages/gdal_errors.h"
#include "work/errors.h"

namespace sepcircle::tool {

bool has_extension(const std::string& path, std::initializer_list<const char*> extensions) {
  return std::ranges::any_of(
      extensions, [&](const char* extension) { return EQUAL(CPLGetExtension(path.c_str()), extension); });
}

bool exists(const std::string& path) {
  VSIStatBufL status;
  return VSIStatL(path.c_str(), &status) == 0;
}

std::optional<std::string> sidecar(const std::string& path, const char* extension) {
  for (const std::string& spelling : {std::string{extension}, std::string{CPLString{extension}.toupper()}}) {
    if (std::string other = CPLResetExtension(path.c_str(), spelling.c_str()); exists(other)) return other;
  }
  return std::nullopt;
}

BlockReader::BlockReader(const std::string& path) : file_{VSIFOpenL(path.c_str(), "rb"), VSIFCloseL} {
  if (!file_) throw error_of("it cannot be read: {}", std::generic_category().message(errno));
}

std::string BlockReader::next() {
  std::string block(std::size_t{1} << 16U, '\0');
  const ErrorTrap trap;
  block.resize(VSIFReadL(block.data(), 1, block.size(), file_.get()));
  trap.check(!block.empty() || VSIFEofL(file_.get()) != 0, "it cannot be read");
  return block;
}

std::string bytes_of(const std::string& path) {
  BlockReader file{path};
  std::string bytes;
  for (std::string block; !(block = file.next()).empty();) bytes += block;
  return bytes;
}

Copies::~Copies() {
  if (!folder_.empty()) VSIRmdirRecursive(folder_.c_str());
}

std::string Copies::write(const std::string& path, std::string_view bytes, const std::string& member) {
  static std::atomic<int> folders{0};
  if (folder_.empty()) VSIMkdir((folder_ = fmt::format("/vsimem/sepcircle{}", ++folders)).c_str(), S_IRWXU);
  std::string copy = fmt::format("{}/{}", folder_, CPLGetFilename(path.c_str()));
  VSILFILE* file =
      VSIFOpenL((member.empty() ? copy : fmt::format("/vsizip/{}/{}", copy, member)).c_str(), "wb");
  const bool is_written = file != nullptr && VSIFWriteL(bytes.data(), 1, bytes.size(), file) == bytes.size();
  if (file == nullptr || VSIFCloseL(file) != 0 || !is_written)
    throw std::runtime_error{"it does not fit in memory"};
  return copy;
}

}  // namespace sepcircle::tool

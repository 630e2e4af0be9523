/// Features that are kept to be read again, in bounded memory.
#pragma once

#include <ogr_feature.h>

#include <cstdio>
#include <memory>
#include <string>

namespace sepcircle::tool {

/// The first 16 MB are kept in memory. More go to a file in the temporary folder, which has no name and so
/// cannot outlive the process. GDAL's formats would not do, as each changes some types of field.
class FeatureSpool {
 public:
  /// All features must be added before any is read. Throws std::runtime_error if there is no room.
  void add(const OGRFeature& feature);
  [[nodiscard]] std::size_t size() const { return size_; }

  void rewind() { position_ = 0; }
  /// Fills a new feature that has the same fields. Returns false at the end.
  bool read(OGRFeature& feature);

 private:
  void spill();
  void put(const void* bytes, std::size_t size);
  std::string take();

  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
  std::size_t bytes_in_file_ = 0;
  std::string tail_;  // The bytes that follow those of the file.
  std::size_t position_ = 0;
  std::size_t size_ = 0;
};

}  // namespace sepcircle::tool

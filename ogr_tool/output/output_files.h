/// The files that an output consists of, and whether they may be written.
#pragma once

#include <filesystem>

#include "adapters/provenance.h"
#include "output/format.h"

namespace sepcircle::tool {

class OutputFiles {
 public:
  /// The names of the layers must outlive the object.
  OutputFiles(const job::Request& request, const Format& format, std::span<const Provenance> inputs,
              std::span<const std::string> layers);

  /// Returns the dataset of the layer with that position.
  [[nodiscard]] std::string path_of(std::size_t position) const;
  /// Returns the files that were there at the start, sidecars included.
  [[nodiscard]] const std::vector<std::filesystem::path>& existing() const { return existing_; }
  [[nodiscard]] bool is_input(const std::filesystem::path& file) const;

  /// Throws if what exists is an input, or the request does not say what to do with it.
  void check_existing() const;
  /// Throws if a file that the driver has made, foreseen or not, would replace what it must not. Otherwise
  /// gives the files that may be replaced or removed.
  [[nodiscard]] std::vector<std::filesystem::path> replaceable(
      std::span<const std::filesystem::path> made) const;

 private:
  [[nodiscard]] std::string path_beside(std::string_view details) const;
  /// Returns the first of the files that exist which is no part of a result, from the layer `first` on.
  [[nodiscard]] std::optional<std::filesystem::path> foreign_file(std::size_t first) const;
  /// A file that has no fields counts as the old second file if it is as old as the first.
  [[nodiscard]] bool is_bare_second_file(const std::filesystem::path& file) const;
  void refuse_input(const std::filesystem::path& file) const;

  const job::Request& request_;
  const Format& format_;
  std::span<const Provenance> inputs_;
  std::span<const std::string> layers_;
  std::string name_;
  std::vector<std::filesystem::path> existing_;
};

}  // namespace sepcircle::tool

/// What a layer really reads, whatever name it was opened by. A run never writes over any of it.
///
/// The rules are here. A front end only answers questions, from its own GDAL.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace sepcircle::job {

enum class Question : std::uint8_t {
  kind,    ///< "file" or "folder", if the name is a path that exists.
  driver,  ///< The short name of the driver that opens the dataset, if one does, and then its extensions.
  files,   ///< The files that the driver lists.
  layers,  ///< The true name of the layer, if the dataset has it. With no layer, the names of all.
  behind,  ///< The tables that a view of an SQLite database reads.
  xml,     ///< The text of a VRT, as well-formed XML.
};
inline constexpr std::array question_names{"kind", "driver", "files", "layers", "behind", "xml"};

using Ask =
    std::function<std::vector<std::string>(Question, const std::string& dataset, const std::string& layer)>;

struct StoredTable {
  std::string store;  ///< A file's path, or the name of a dataset that is no file.
  std::string name;   ///< The name is empty if this is the store's only table.
};

struct Reading {
  /// A dataset that GDAL opens for the layer. A server is left to the front end, which must ask what its
  /// tables read.
  struct Opened {
    std::string driver;
    std::string dataset;
    std::string layer;  ///< The name is empty if the dataset lacks the layer, or only `sql` is read.
    std::string sql;    ///< A query or a filter.
  };

  std::vector<std::string> files;   ///< The local files include sidecars and archives.
  std::vector<StoredTable> tables;  ///< The layer's own tables, and those behind a view or a VRT.
  std::vector<Opened> opened;       ///< The layer's own dataset comes first.
};

Reading reading_of(const std::string& dataset, const std::string& layer, const std::string& sql,
                   const Ask& ask);

/// Returns the local file that a dataset's name leads to: "a.zip" for "/vsizip/a.zip/b.shp", say.
std::optional<std::string> file_named_in(const std::string& name, const Ask& ask);

/// Returns where a dataset keeps a table.
StoredTable stored_table(const std::string& dataset, const std::string& table, const Ask& ask);

}  // namespace sepcircle::job

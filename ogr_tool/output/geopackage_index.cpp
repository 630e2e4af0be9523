#include "output/geopackage_index.h"

#include <fmt/core.h>
#include <sqlite3.h>

#include <cstring>
#include <span>
#include <utility>

#include "geometry/packed_tree.h"

#include "adapters/gdal_versions.h"

namespace sepcircle::tool {
namespace {

std::string quoted(const std::string& text, const char* mark = "\"") {
  return mark + CPLString{text}.replaceAll(mark, std::string{mark} + mark) + mark;
}

class Statement {
 public:
  Statement(sqlite3& database, const std::string& sql) : database_{database} {
    sqlite3_stmt* prepared = nullptr;
    check(sqlite3_prepare_v2(&database, sql.c_str(), -1, &prepared, nullptr) == SQLITE_OK);
    statement_.reset(prepared);
  }

  /// Returns whether there is another row.
  bool step() {
    const int result = sqlite3_step(statement_.get());
    check(result == SQLITE_ROW || result == SQLITE_DONE);
    return result == SQLITE_ROW;
  }

  [[nodiscard]] std::int64_t integer(int column) const {
    return sqlite3_column_int64(statement_.get(), column);
  }
  [[nodiscard]] std::span<const std::uint8_t> blob(int column) const {
    const auto* bytes = static_cast<const std::uint8_t*>(sqlite3_column_blob(statement_.get(), column));
    return {bytes, static_cast<std::size_t>(sqlite3_column_bytes(statement_.get(), column))};
  }

  void insert(std::int64_t key, std::int64_t value) {
    sqlite3_bind_int64(statement_.get(), 2, value);
    insert(key);
  }
  void insert(std::int64_t key, std::span<const std::uint8_t> value) {
    sqlite3_bind_blob64(statement_.get(), 2, value.data(), value.size(), nullptr);
    insert(key);
  }

 private:
  void insert(std::int64_t key) {
    sqlite3_bind_int64(statement_.get(), 1, key);
    step();
    sqlite3_reset(statement_.get());
  }
  void check(bool is_good) const {
    if (!is_good) throw std::runtime_error{sqlite3_errmsg(&database_)};
  }

  sqlite3& database_;
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_{nullptr, sqlite3_finalize};
};

/// A row or a node, with its box.
struct Entry {
  std::int64_t id = 0;
  Box box;
};

/// Returns the box of a geometry that GDAL has just written, which is therefore in this machine's byte order.
/// After eight bytes comes its envelope, or for a point just the WKB.
std::optional<Box> envelope_of(std::span<const std::uint8_t> geometry) {
  constexpr unsigned is_empty = 0b1'0000;
  constexpr unsigned has_envelope = 0b1110;
  if (geometry.empty() || (geometry[3] & is_empty) != 0) return std::nullopt;
  const auto number = [&](std::size_t offset) {
    double value = 0;
    std::memcpy(&value, &geometry[offset], sizeof value);
    return value;
  };
  if ((geometry[3] & has_envelope) != 0) return Box{{number(8), number(24)}, {number(16), number(32)}};
  const Point point{number(13), number(21)};
  return Box{point, point};
}

float rounded_down(double value) {
  constexpr float most = std::numeric_limits<float>::max();
  const auto near = static_cast<float>(std::clamp<double>(value, -most, most));
  return near > value ? std::nextafter(near, -std::numeric_limits<float>::infinity()) : near;
}

/// Writes the three tables behind an SQLite R-tree. A node is big-endian: the tree's depth (in the root,
/// which is node 1), a count, and then for each entry its id and its least x, greatest x, least y and
/// greatest y.
class TreeWriter {
 public:
  TreeWriter(sqlite3& database, const std::string& tree)
      : nodes_{database, replace_into(tree + "_node")},
        leaves_of_rows_{database, replace_into(tree + "_rowid")},
        parents_{database, replace_into(tree + "_parent")} {
    Statement root{database, fmt::format("SELECT length(data) FROM {}", quoted(tree + "_node"))};
    root.step();
    node_size_ = static_cast<std::size_t>(root.integer(0));
    // A power of two is a whole part of a PackedTree, and leaves space for later edits.
    fill_ = std::bit_floor((node_size_ - 4) / 24);
  }

  void add(const Entry& row) {
    constexpr std::size_t rows_sorted_at_once = 1U << 16U;
    if (rows_.size() == rows_sorted_at_once) pack(std::exchange(rows_, {}), leaves_of_rows_, leaves_);
    rows_.push_back(row);
  }

  void finish() {
    if (leaves_.empty() && rows_.size() <= fill_) return write_root(rows_, leaves_of_rows_, 0);
    pack(rows_, leaves_of_rows_, leaves_);
    std::vector<Entry> level = std::move(leaves_);
    std::uint16_t depth = 1;
    for (; level.size() > fill_; ++depth) pack(std::exchange(level, {}), parents_, level);
    write_root(level, parents_, depth);
  }

 private:
  static std::string replace_into(const std::string& table) {
    return fmt::format("INSERT OR REPLACE INTO {} VALUES (?, ?)", quoted(table));
  }

  /// Puts neighbours in nodes, appends those to `made`, and notes in `owners` where each entry went.
  void pack(const std::vector<Entry>& entries, Statement& owners, std::vector<Entry>& made) {
    const PackedTree order{entries.size(), [&](std::size_t i) { return entries[i].box; }};
    std::vector<std::int64_t> node_of(entries.size());
    std::vector<Entry> members;
    for (std::uint32_t place = 0; place < entries.size(); ++place) {
      members.push_back(entries[order.item_at(place)]);
      node_of[order.item_at(place)] = next_node_;
      if (members.size() < fill_ && place + 1 < entries.size()) continue;
      made.push_back(write_node(next_node_++, members, 0));
      members.clear();
    }
    for (std::size_t i = 0; i < entries.size(); ++i) owners.insert(entries[i].id, node_of[i]);
  }

  void write_root(std::span<const Entry> members, Statement& owners, std::uint16_t depth) {
    write_node(1, members, depth);
    for (const Entry& member : members) owners.insert(member.id, 1);
  }

  Entry write_node(std::int64_t id, std::span<const Entry> members, std::uint16_t depth) {
    std::vector<std::uint8_t> bytes(node_size_);
    auto append = [next = bytes.begin()](std::uint64_t value, unsigned size) mutable {
      while (size-- > 0) *next++ = static_cast<std::uint8_t>(value >> (8 * size));
    };
    append(depth, 2);
    append(members.size(), 2);
    Entry node{id, {}};
    for (const auto& [member, box] : members) {
      append(static_cast<std::uint64_t>(member), 8);
      for (const float bound : {rounded_down(box.low.x), -rounded_down(-box.high.x), rounded_down(box.low.y),
                                -rounded_down(-box.high.y)})
        append(std::bit_cast<std::uint32_t>(bound), 4);
      node.box.add(box);
    }
    nodes_.insert(id, bytes);
    return node;
  }

  Statement nodes_;
  Statement leaves_of_rows_;
  Statement parents_;
  std::size_t node_size_ = 0;
  std::size_t fill_ = 0;
  std::int64_t next_node_ = 2;
  std::vector<Entry> rows_;
  std::vector<Entry> leaves_;
};

}  // namespace

std::optional<GeoPackageIndex> GeoPackageIndex::put_off(GDALDataset& dataset, OGRLayer& layer) {
  if (gdal_packs_geopackage_index || layer.SyncToDisk() != OGRERR_NONE) return std::nullopt;
  GeoPackageIndex index;
  index.tree_ = fmt::format("rtree_{}_{}", layer.GetName(), layer.GetGeometryColumn());
  index.rows_query_ = fmt::format("SELECT {}, {} FROM {}", quoted(layer.GetFIDColumn()),
                                  quoted(layer.GetGeometryColumn()), quoted(layer.GetName()));
  const std::string name = index.tree_ + "_insert";
  const std::string query =
      "SELECT sql FROM sqlite_master WHERE type = 'trigger' AND name = " + quoted(name, "'");
  if (OGRLayer* found = dataset.ExecuteSQL(query.c_str(), nullptr, nullptr)) {
    if (const OGRFeatureUniquePtr row{found->GetNextFeature()}) index.trigger_ = row->GetFieldAsString(0);
    dataset.ReleaseResultSet(found);
  }
  if (index.trigger_.empty()) return std::nullopt;
  dataset.ExecuteSQL(("DROP TRIGGER " + quoted(name)).c_str(), nullptr, nullptr);
  return index;
}

void GeoPackageIndex::build(sqlite3& database) const {
  TreeWriter tree{database, tree_};
  for (Statement rows{database, rows_query_}; rows.step();) {
    if (const std::optional<Box> box = envelope_of(rows.blob(1))) tree.add({rows.integer(0), *box});
  }
  tree.finish();
  Statement{database, trigger_}.step();
}

}  // namespace sepcircle::tool

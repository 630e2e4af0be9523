/// SQLite files, GeoPackages among them. One that exists is changed only in place, under SQLite's own locks:
/// other programs may have it open, and its logs may hold what the file lacks.
#pragma once

#include <gdal_priv.h>

#include <chrono>
#include <filesystem>

struct sqlite3;

namespace sepcircle::tool {

/// How long another program's lock is waited for.
inline constexpr std::chrono::seconds lock_wait{10};

/// Waits until the file could be written, and recovers what a killed program left. It returns false if it is
/// no database. Throws std::runtime_error with the cause.
bool await_database(const std::filesystem::path& file);

/// Reads the file's first bytes. The file must not be one that this process has open in SQLite, as closing it
/// would drop the locks.
bool starts_as_database(const std::filesystem::path& file);

/// Returns a database's write-ahead log, its journal and the like, where they exist.
std::vector<std::filesystem::path> logs_of(const std::filesystem::path& file);

sqlite3& connection_of(GDALDataset& dataset);

/// Makes the transaction that GDAL has just begun hold the write lock. It must outlive the dataset, or be
/// released.
class WriteLock {
 public:
  /// If this process also reads the file, nothing may be written to it before the commit.
  WriteLock(GDALDataset& dataset, bool is_being_read);
  WriteLock(const WriteLock&) = delete;
  WriteLock& operator=(const WriteLock&) = delete;

  /// After a rollback, GDAL would still record the lost layers' extents and counts as it closes.
  void forbid_writing();
  void release();

 private:
  static int wait(void* self, int attempts);

  sqlite3& connection_;
  std::chrono::steady_clock::time_point deadline_;
  bool has_given_up_ = false;
};

}  // namespace sepcircle::tool

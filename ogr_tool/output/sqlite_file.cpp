#include "output/sqlite_file.h"

#include <fmt/core.h>
#include <sqlite3.h>

#include <fstream>
#include <thread>

#include "work/errors.h"

namespace sepcircle::tool {
namespace {

int execute(sqlite3& connection, const char* sql) {
  return sqlite3_exec(&connection, sql, nullptr, nullptr, nullptr);
}

[[noreturn]] void fail_with(int result) {
  if (result != SQLITE_BUSY) throw std::runtime_error{sqlite3_errstr(result)};
  throw error_of("another program has kept it locked for {} s: let that finish, and run again",
                 lock_wait.count());
}

}  // namespace

bool await_database(const std::filesystem::path& file) {
  sqlite3* opened = nullptr;
  int result = sqlite3_open_v2(file.c_str(), &opened, SQLITE_OPEN_READWRITE, nullptr);
  const std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection{opened, sqlite3_close};
  if (result != SQLITE_OK) fail_with(result);
  sqlite3_busy_timeout(opened, static_cast<int>(std::chrono::milliseconds{lock_wait}.count()));
  result = execute(*opened, "BEGIN IMMEDIATE; SELECT count(*) FROM sqlite_master; ROLLBACK");
  if (result != SQLITE_OK && result != SQLITE_NOTADB) fail_with(result);
  return result == SQLITE_OK;
}

bool starts_as_database(const std::filesystem::path& file) {
  constexpr std::string_view magic = "SQLite format 3";
  std::string start(magic.size(), '\0');
  std::ifstream stream{file, std::ios::binary};
  if (!stream) throw std::runtime_error{std::generic_category().message(errno)};
  stream.read(start.data(), std::ssize(start));
  return start == magic;
}

std::vector<std::filesystem::path> logs_of(const std::filesystem::path& file) {
  std::vector<std::filesystem::path> logs;
  for (const char* suffix : {"-wal", "-shm", "-journal"}) {
    if (std::filesystem::exists(file.string() + suffix)) logs.emplace_back(file.string() + suffix);
  }
  return logs;
}

sqlite3& connection_of(GDALDataset& dataset) {
  auto* connection = static_cast<sqlite3*>(dataset.GetInternalHandle("SQLITE_HANDLE"));
  if (connection == nullptr) throw std::runtime_error{"GDAL does not give its SQLite connection"};
  return *connection;
}

WriteLock::WriteLock(GDALDataset& dataset, bool is_being_read) : connection_{connection_of(dataset)} {
  sqlite3_busy_handler(&connection_, wait, this);
  // Until changes spill into the file, at 256 MB, others can read it and a kill leaves nothing to recover.
  // GDAL's own BEGIN takes no lock, and SQLite does not wait for one that a reader asks for later.
  const std::string sql =
      fmt::format("COMMIT; PRAGMA cache_spill = {}; BEGIN IMMEDIATE", is_being_read ? "OFF" : "-262144");
  if (const int result = execute(connection_, sql.c_str()); result != SQLITE_OK) {
    sqlite3_busy_handler(&connection_, nullptr, nullptr);
    fail_with(result);
  }
}

/// SQLite carries on when it cannot spill, and would wait anew for every row.
int WriteLock::wait(void* self, int attempts) {
  auto& lock = *static_cast<WriteLock*>(self);
  const auto now = std::chrono::steady_clock::now();
  if (attempts == 0) lock.deadline_ = now + lock_wait;
  lock.has_given_up_ = lock.has_given_up_ || now > lock.deadline_;
  if (!lock.has_given_up_) std::this_thread::sleep_for(std::chrono::milliseconds{20});
  return lock.has_given_up_ ? 0 : 1;
}

void WriteLock::release() {
  sqlite3_busy_timeout(&connection_, static_cast<int>(std::chrono::milliseconds{lock_wait}.count()));
}

void WriteLock::forbid_writing() {
  if (sqlite3_get_autocommit(&connection_) == 0) execute(connection_, "ROLLBACK");
  execute(connection_, "PRAGMA query_only = ON");
}

}  // namespace sepcircle::tool

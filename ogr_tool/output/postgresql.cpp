#include "output/postgresql.h"

#include "input/attribute_filter.h"
#include "messages/gdal_errors.h"
#include "output/own_results.h"
#include "output/sqlite_file.h"
#include "text/ascii.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

constexpr std::size_t longest_table_name = 63;

class PostgreSql final : public Database {
 public:
  PostgreSql(GDALDataset& dataset, CPLStringList options) : dataset_{dataset}, options_{std::move(options)} {
    run(fmt::format("SET LOCAL lock_timeout = '{}s'", lock_wait.count()));
  }

  std::optional<Table> find(const std::string& layer) override {
    const Name name = name_of(layer);
    const SqlRows found =
        run(fmt::format("SELECT oid::text AS id, relkind::text FROM pg_class WHERE {}", name.condition()));
    if (found.empty()) return std::nullopt;
    Table table{postgresql_table(dataset_, found[0][0]), {}};
    bool has_geometry = false;
    for (const auto& column : run(fmt::format(
             "SELECT attname::text, (typname IN ('geometry', 'geography') OR attname = 'wkb_geometry')::text "
             "FROM pg_attribute JOIN pg_type t ON t.oid = atttypid "
             "WHERE attrelid = {0} AND attnum > 0 AND NOT EXISTS (SELECT FROM pg_index "
             "WHERE indrelid = {0} AND indisprimary AND indkey[0] = attnum AND attnum = 1) ORDER BY attnum",
             found[0][0]))) {
      has_geometry = has_geometry || column[1] == "true";
      if (column[1] != "true") table.fields.push_back(column[0]);
    }
    table.is_replaceable = found[0][1] == "r" && (has_geometry || are_result_fields(table.fields));
    return table;
  }

  /// Drops the table only as a trial and rolls back, so that a refusal comes before the work.
  void remove(const std::string& layer) override {
    run("SAVEPOINT sepcircle_trial");
    drop(old_.emplace_back(name_of(layer)));
    run("ROLLBACK TO SAVEPOINT sepcircle_trial");
  }

  std::string name_to_create(const std::string& layer, CPLStringList& options) override {
    const Name name = name_of(layer);
    if (name.table.size() > longest_table_name)
      throw error_of("PostgreSQL would cut the name {} to {} bytes: choose a shorter --output-layer",
                     name.table, longest_table_name);
    if (run(fmt::format("SELECT 1 FROM pg_namespace WHERE nspname::text = {}", sql_text(name.schema)))
            .empty())
      throw error_of("it has no schema {}: create it, or name another with --lco SCHEMA",
                     quoted_name(name.schema));
    options.SetNameValue("SCHEMA", name.schema.c_str());
    const std::string transaction = run("SELECT txid_current()::text").at(0).at(0);
    return new_.emplace_back(name, fmt::format("sepcircle_{}_{}", transaction, new_.size())).second;
  }

  void finish() override {
    for (const Name& name : old_) in_context("cannot replace " + name.table, [&] { drop(name); });
    for (const auto& [name, draft] : new_) {
      rename({name.schema, draft}, name.table);
      // The names of its key, index and sequence start with the table's. Each follows it if it can.
      for (const auto& part :
           run(fmt::format("SELECT relname::text FROM pg_class WHERE {} AND strpos(relname, {}) = 1",
                           name.schema_condition(), sql_text(draft + '_')))) {
        const Name wanted{name.schema, name.table + part[0].substr(draft.size())};
        if (wanted.table.size() <= longest_table_name &&
            run("SELECT 1 FROM pg_class WHERE " + wanted.condition()).empty())
          rename({name.schema, part[0]}, wanted.table);
      }
    }
  }

 private:
  struct Name {
    std::string schema;
    std::string table;

    [[nodiscard]] std::string sql() const { return quoted_name(schema) + '.' + quoted_name(table); }
    /// The next two functions return conditions on a row of pg_class. A name is compared as text, so that it
    /// is not cut short.
    [[nodiscard]] std::string schema_condition() const {
      return fmt::format("relnamespace = (SELECT oid FROM pg_namespace WHERE nspname::text = {})",
                         sql_text(schema));
    }
    [[nodiscard]] std::string condition() const {
      return fmt::format("{} AND relname::text = {}", schema_condition(), sql_text(table));
    }
  };

  /// Follows the rules that GDAL documents for its layer creation options.
  Name name_of(const std::string& layer) {
    const std::size_t dot =
        options_.FetchBool("EXTRACT_SCHEMA_FROM_LAYER_NAME", true) ? layer.find('.') : std::string::npos;
    Name name{layer.substr(0, dot), layer.substr(dot + 1)};
    if (dot == std::string::npos) name.schema = run("SELECT current_schema()::text").at(0).at(0);
    if (const char* schema = options_.FetchNameValue("SCHEMA")) name.schema = schema;
    if (options_.FetchBool("TEMPORARY", false)) name.schema = "pg_temp";
    if (options_.FetchBool("LAUNDER", true)) {
      name.table = lower_case(name.table);
      std::ranges::replace_if(
          name.table, [](char letter) { return letter == '-' || letter == '#' || letter == '\''; }, '_');
    }
    return name;
  }

  /// Without CASCADE, PostgreSQL refuses if anything else depends on the table. It would not refuse for what
  /// is attached to the table, or for a parent that shows its rows.
  void drop(const Name& name) {
    run(fmt::format("LOCK TABLE ONLY {}", name.sql()));
    const SqlRows attached = run(
        fmt::format("SELECT pg_describe_object(catalogue::regclass, object, 0) FROM ("
                    "SELECT 'pg_trigger', oid, tgrelid FROM pg_trigger WHERE NOT tgisinternal UNION ALL "
                    "SELECT 'pg_constraint', oid, conrelid FROM pg_constraint WHERE contype = 'f' UNION ALL "
                    "SELECT 'pg_policy', oid, polrelid FROM pg_policy UNION ALL "
                    "SELECT 'pg_rewrite', oid, ev_class FROM pg_rewrite UNION ALL "
                    "SELECT 'pg_publication', prpubid, prrelid FROM pg_publication_rel UNION ALL "
                    "SELECT 'pg_class', inhparent, inhrelid FROM pg_inherits"
                    ") AS a (catalogue, object, owner) WHERE owner = {}::regclass",
                    sql_text(name.sql())));
    if (!attached.empty())
      throw error_of("{} depends on it: drop that first, or choose another --output-layer", attached[0][0]);
    run(fmt::format("DROP TABLE {} RESTRICT", name.sql()));
  }

  void rename(const Name& name, const std::string& to) {
    run(fmt::format("ALTER TABLE {} RENAME TO {}", name.sql(), quoted_name(to)));
  }

  SqlRows run(const std::string& sql) {
    const ErrorTrap trap;
    SqlRows rows = rows_of(dataset_, sql);
    if (!trap.has_failed()) return rows;
    const std::string& said = trap.failure();
    if (said.find("lock timeout") != std::string::npos)
      throw error_of("another session has kept it locked for {} s: let that finish, and run again",
                     lock_wait.count());
    // The second line names the first object that depends on a table, after a label.
    const std::size_t detail = said.find(":  ", said.find('\n'));
    if (!sql.starts_with("DROP") || detail == std::string::npos) throw std::runtime_error{trap.cause()};
    throw error_of("{}: drop that first, or choose another --output-layer",
                   said.substr(detail + 3, said.find('\n', detail) - detail - 3));
  }

  GDALDataset& dataset_;
  CPLStringList options_;
  std::vector<Name> old_;
  std::vector<std::pair<Name, std::string>> new_;  // Each has the name under which it is being filled.
};

}  // namespace

std::unique_ptr<Database> postgresql_database(GDALDataset& dataset, CPLStringList layer_options) {
  return std::make_unique<PostgreSql>(dataset, std::move(layer_options));
}

}  // namespace sepcircle::tool

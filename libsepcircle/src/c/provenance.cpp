#include "c/provenance.h"

#include "job/provenance/provenance.h"

namespace sepcircle::c {

void list_reading(const char* dataset, const char* layer, const char* sql, sepcircle_ask ask, void* user,
                  Result& result) {
  const auto answers_to = [&](job::Question question, const std::string& name, const std::string& table) {
    std::vector<std::string> answers;
    const char* const* given =
        ask(user, job::question_names.at(static_cast<std::size_t>(question)), name.c_str(), table.c_str());
    for (; given != nullptr && *given != nullptr; ++given) answers.emplace_back(*given);
    return answers;
  };
  const job::Reading reading = job::reading_of(dataset, layer, sql, answers_to);
  using enum job::FieldType;
  Columns& rows = result.rows.emplace(
      job::Table{"reading",
                 {{"kind", text}, {"store", text}, {"table", text}, {"driver", text}, {"sql", text}},
                 GeometryType::any});
  for (const std::string& file : reading.files) rows.add({{"file", file, "", "", ""}});
  for (const auto& [store, name] : reading.tables) rows.add({{"table", store, name, "", ""}});
  for (const job::Reading::Opened& opened : reading.opened)
    rows.add({{"dataset", opened.dataset, opened.layer, opened.driver, opened.sql}});
  rows.finish();
}

}  // namespace sepcircle::c

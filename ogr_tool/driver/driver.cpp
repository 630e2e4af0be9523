/// The SEPCIRCLE driver: "SEPCIRCLE:largest" and its like, with the command's options as open options.
#include <fmt/core.h>

#include "driver/message_relay.h"
#include "driver/result_layer.h"
#include "messages/secrets.h"
#include "output/xml.h"
#include "work/errors.h"

namespace sepcircle::tool {
namespace {

constexpr std::string_view prefix = "SEPCIRCLE:";

bool is_offered(const job::Option& option) {
  return option.scope != job::Option::Scope::writing && option.scope != job::Option::Scope::internal;
}

std::string option_list() {
  std::string xml =
      "<OpenOptionList>"
      "<Option name='INSIDE' type='string' description='Dataset of the features to solve for'/>"
      "<Option name='OBSTACLES' type='string' description='Dataset of points, lines and polygons to avoid'/>";
  for (const job::Option& option : job::every_option()) {
    if (!is_offered(option)) continue;
    using enum job::Option::Type;
    const char* type = option.type == flag      ? "boolean"
                       : option.type == integer ? "int"
                       : option.type == choice  ? "string-select"
                                                : "string";
    xml += fmt::format(R"(<Option name="{}" type="{}" description="{}{}">)", option.key(), type,
                       xml_escaped(job::with_keys(option.help)),
                       option.repeats() ? " Put commas between several." : "");
    for (const std::string& value : option.choices()) xml += fmt::format("<Value>{}</Value>", value);
    xml += "</Option>";
  }
  return xml + "</OpenOptionList>";
}

/// A comma in SQL stands within brackets or quotes, and does not start the next dataset.
bool ends_within_subset(std::string_view name) {
  int depth = 0;
  bool is_quoted = false;
  for (const char letter : name.substr(std::min(name.find("|subset="), name.size()))) {
    is_quoted = is_quoted != (letter == '\'');
    if (!is_quoted) depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
  }
  return is_quoted || depth > 0;
}

/// GDAL's own programs, QGIS and Fiona pass these to every driver.
bool is_for_any_driver(std::string_view key) {
  constexpr std::array keys{"NATIVE_DATA", "LIST_ALL_TABLES", "VALIDATE_OPEN_OPTIONS"};
  return std::ranges::count(keys, key) > 0;
}

/// `given` has the keys that came before.
void apply(const std::string& key, const std::string& value, std::set<std::string>& given,
           job::Request& request) {
  if (is_for_any_driver(key)) return;
  const job::Command& command = *request.command;
  const auto option = std::ranges::find_if(
      job::every_option(), [&](const job::Option& o) { return is_offered(o) && o.key() == key; });
  const bool is_option = option != job::every_option().end();
  if (!is_option && key != "INSIDE" && key != "OBSTACLES")
    throw error_of<job::UsageError>("there is no open option {}: ogrinfo --format SEPCIRCLE lists them", key);
  if (!given.insert(key).second && !(is_option && option->repeats()))
    throw error_of<job::UsageError>("the open option {} is given twice: {}", key,
                                    key == "OBSTACLES" ? "put more obstacles in ADD_OBSTACLES" : "keep one");
  if (key == "INSIDE" && command.input_name() != nullptr) {
    request.inside = value;
    return;
  }
  if (key == "OBSTACLES" && command.takes_obstacles()) {
    request.obstacles = value;
    return;
  }
  if (!is_option) throw error_of<job::UsageError>("{} does not apply to {}", key, command.name);
  if (!option->repeats())
    return request.set(*option, option->choices().empty() ? value : CPLString{value}.tolower());
  note_secrets(value);  // A password with a comma is about to be split.
  const CPLStringList parts{CSLTokenizeString2(value.c_str(), ",", CSLT_HONOURSTRINGS)};
  for (int i = 0; i < parts.size(); ++i) {
    std::string part = parts[i];
    while (ends_within_subset(part) && i + 1 < parts.size()) (part += ',') += parts[++i];
    request.set(*option, part);
  }
}

job::Request request_from(const GDALOpenInfo& info) try {
  const char* name = info.pszFilename + prefix.size();
  note_secrets(name);
  job::Request request{job::find_command(CPLString{name}.tolower())};
  if (request.command == nullptr || request.command->is_internal)
    throw error_of<job::UsageError>("there is no command '{}': open SEPCIRCLE:largest, say", name);
  std::set<std::string> given;
  for (CSLConstList option = info.papszOpenOptions; option != nullptr && *option != nullptr; ++option) {
    const std::string pair = *option;
    const std::size_t equals = pair.find('=');
    if (equals == std::string::npos)
      throw error_of<job::UsageError>("the open option {} needs a value", pair);
    apply(CPLString{pair.substr(0, equals)}.toupper(), pair.substr(equals + 1), given, request);
  }
  if (request.command->input_name() != nullptr && request.inside.empty())
    throw job::UsageError{"the open option INSIDE is missing"};
  if (request.command->needs_obstacles() && request.obstacles.empty())
    throw job::UsageError{"the open option OBSTACLES is missing"};
  note_secrets(request);
  return request;
} catch (const job::UsageError&) {
  // The message may quote an option, or its value.
  for (CSLConstList option = info.papszOpenOptions; option != nullptr && *option != nullptr; ++option) {
    const std::string pair = *option;
    note_secrets(pair);
    note_secrets(pair.substr(pair.find('=') + 1));
  }
  throw;
}

class ResultDataset final : public GDALDataset {
 public:
  explicit ResultDataset(const job::Request& request) {
    // Each layer runs the job, and may again whenever it is rewound.
    const job::Warn warn_once =
        job::each_once([](const std::string& message) { MessageRelay::warn(job::with_keys(message)); });
    layers_.push_back(std::make_unique<ResultLayer>(request, false, warn_once));
    if (request.wants_details()) layers_.push_back(std::make_unique<ResultLayer>(request, true, warn_once));
  }

  int GetLayerCount() SEPCIRCLE_GDAL_CONST override { return static_cast<int>(layers_.size()); }
  SEPCIRCLE_GDAL_CONST OGRLayer* GetLayer(int index) SEPCIRCLE_GDAL_CONST override {
    return index >= 0 && index < GetLayerCount() ? layers_[static_cast<std::size_t>(index)].get() : nullptr;
  }
  int TestCapability(const char* capability) SEPCIRCLE_GDAL_CONST override {
    return static_cast<int>(EQUAL(capability, ODsCCurveGeometries));
  }

 private:
  std::vector<std::unique_ptr<ResultLayer>> layers_;
};

int identify(GDALOpenInfo* info) {
  return static_cast<int>(STARTS_WITH_CI(info->pszFilename, prefix.data()));
}

GDALDataset* open(GDALOpenInfo* info) {
  if (identify(info) == 0) return nullptr;
  GdalWarnings warnings;
  const MessageRelay relay{warnings};
  try {
    if (info->eAccess == GA_Update) throw job::UsageError{"SEPCIRCLE is read-only"};
    return new ResultDataset{request_from(*info)};
  } catch (const std::exception& error) {
    CPLError(CE_Failure, CPLE_OpenFailed, "%s", job::with_keys(error.what()).c_str());
    return nullptr;
  }
}

}  // namespace
}  // namespace sepcircle::tool

// NOLINTNEXTLINE(readability-identifier-naming): GDAL looks for this name.
extern "C" SEPCIRCLE_API void RegisterOGRSEPCIRCLE() {
  if (GDAL_CHECK_VERSION("SEPCIRCLE") == 0 || GDALGetDriverByName("SEPCIRCLE") != nullptr) return;
  auto* driver = new GDALDriver;
  driver->SetDescription("SEPCIRCLE");
  driver->SetMetadataItem(GDAL_DMD_LONGNAME, "Exact circles from sepcircle " SEPCIRCLE_VERSION);
  driver->SetMetadataItem(GDAL_DMD_CONNECTION_PREFIX, sepcircle::tool::prefix.data());
  driver->SetMetadataItem(GDAL_DMD_OPENOPTIONLIST, sepcircle::tool::option_list().c_str());
  driver->SetMetadataItem(GDAL_DCAP_VECTOR, "YES");
  driver->SetMetadataItem(GDAL_DCAP_CURVE_GEOMETRIES, "YES");
  driver->pfnIdentify = sepcircle::tool::identify;
  driver->pfnOpen = sepcircle::tool::open;
  GetGDALDriverManager()->RegisterDriver(driver);
}

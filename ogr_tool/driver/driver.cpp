/// The SEPCIRCLE driver: "SEPCIRCLE:largest" and its like, with the command's options as open options.
#include <fmt/core.h>

#include <set>

#include "driver/result_layer.h"
#include "output/xml.h"

namespace sepcircle::tool {
namespace {

constexpr std::string_view prefix = "SEPCIRCLE:";

bool is_offered(const job::OptionSpec& option) { return option.scope != job::OptionSpec::Scope::writing; }

std::string option_list() {
  std::string xml =
      "<OpenOptionList>"
      "<Option name='INSIDE' type='string' description='Dataset of the features to solve for'/>"
      "<Option name='OBSTACLES' type='string' description='Dataset of points, lines and polygons to avoid'/>";
  for (const job::OptionSpec& option : job::options()) {
    if (!is_offered(option)) continue;
    constexpr std::array types{"boolean", "string", "int", "string", "string"};
    xml += fmt::format(R"(<Option name="{}" type="{}" description="{}{}">)", option.key(),
                       option.choices().empty() ? types.at(option.member.index()) : "string-select",
                       xml_escaped(option.help), option.repeats() ? "; several with commas between" : "");
    for (const std::string& choice : option.choices()) xml += fmt::format("<Value>{}</Value>", choice);
    xml += "</Option>";
  }
  return xml + "</OpenOptionList>";
}

void apply(const std::string& key, const std::string& value, job::Request& request) {
  const job::CommandSpec& spec = job::spec_of(request.command);
  if (key == "INSIDE" && spec.inside != nullptr) {
    request.inside = value;
    return;
  }
  if (key == "OBSTACLES" && spec.takes_obstacles()) {
    request.obstacles = value;
    return;
  }
  const auto option = std::ranges::find_if(
      job::options(), [&](const job::OptionSpec& o) { return is_offered(o) && o.key() == key; });
  // GDAL warns of names that are not in the list, and its programs pass some to every driver.
  if (option == job::options().end() && key != "INSIDE" && key != "OBSTACLES") return;
  if (option == job::options().end())
    throw job::UsageError{fmt::format("{} does not apply to {}", key, spec.name)};
  if (!option->repeats())
    return job::set_option(request, *option, option->choices().empty() ? value : CPLString{value}.tolower());
  const CPLStringList parts{CSLTokenizeString2(value.c_str(), ",", CSLT_HONOURSTRINGS)};
  for (int i = 0; i < parts.size(); ++i) job::set_option(request, *option, parts[i]);
}

job::Request request_from(const GDALOpenInfo& info) {
  const char* name = info.pszFilename + prefix.size();
  const auto spec =
      std::ranges::find_if(job::commands(), [&](const job::CommandSpec& s) { return EQUAL(s.name, name); });
  if (spec == job::commands().end())
    throw job::UsageError{fmt::format("there is no command '{}': open SEPCIRCLE:largest, say", name)};
  job::Request request;
  request.command = spec->command;
  for (CSLConstList option = info.papszOpenOptions; option != nullptr && *option != nullptr; ++option) {
    const std::string pair = *option;
    const std::size_t equals = pair.find('=');
    if (equals == std::string::npos)
      throw job::UsageError{fmt::format("the open option {} needs a value", pair)};
    apply(CPLString{pair.substr(0, equals)}.toupper(), pair.substr(equals + 1), request);
  }
  if (spec->inside != nullptr && request.inside.empty())
    throw job::UsageError{"the open option INSIDE is missing"};
  if (spec->has_obstacles && request.obstacles.empty())
    throw job::UsageError{"the open option OBSTACLES is missing"};
  return request;
}

class ResultDataset final : public GDALDataset {
 public:
  explicit ResultDataset(const job::Request& request) {
    // Each layer runs the job, and again whenever it is rewound.
    const job::Warn warn_once = [this](const std::string& message) {
      if (warnings_.insert(message).second)
        CPLError(CE_Warning, CPLE_AppDefined, "%s", job::with_keys(message).c_str());
    };
    layers_.push_back(std::make_unique<ResultLayer>(request, false, warn_once));
    if (job::detail_table(request))
      layers_.push_back(std::make_unique<ResultLayer>(request, true, warn_once));
  }

  int GetLayerCount() SEPCIRCLE_GDAL_CONST override { return static_cast<int>(layers_.size()); }
  SEPCIRCLE_GDAL_CONST OGRLayer* GetLayer(int index) SEPCIRCLE_GDAL_CONST override {
    return index >= 0 && index < GetLayerCount() ? layers_[static_cast<std::size_t>(index)].get() : nullptr;
  }
  int TestCapability(const char* capability) SEPCIRCLE_GDAL_CONST override {
    return static_cast<int>(EQUAL(capability, ODsCCurveGeometries));
  }

 private:
  std::set<std::string> warnings_;
  std::vector<std::unique_ptr<ResultLayer>> layers_;
};

int identify(GDALOpenInfo* info) {
  return static_cast<int>(STARTS_WITH_CI(info->pszFilename, prefix.data()));
}

GDALDataset* open(GDALOpenInfo* info) {
  if (identify(info) == 0) return nullptr;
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

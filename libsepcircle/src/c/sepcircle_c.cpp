/// The boundary: handles, checks of pointers, and exceptions turned into codes.
#include "sepcircle/sepcircle_c.h"

#include "api/self_check.h"
#include "c/description.h"
#include "c/option_text.h"
#include "c/provenance.h"
#include "c/query.h"
#include "c/run.h"
#include "job/query/solver.h"
#include "text/dataset_name.h"
#include "work/errors.h"

struct sepcircle_layer {
  std::shared_ptr<sepcircle::c::Layer> layer;
};

struct sepcircle_job {
  sepcircle::c::Setup setup;
};

struct sepcircle_index {
  std::shared_ptr<sepcircle::c::Index> index;
};
struct sepcircle_query {
  sepcircle::c::Query query;
};
struct sepcircle_result {
  sepcircle::c::Result result;
};

namespace sepcircle::c {
namespace {

/// The buffer's size is fixed, so that reporting cannot fail.
thread_local std::array<char, 2048> last_error{};

sepcircle_code fail(sepcircle_code code, std::string_view cause) {
  last_error.at(cause.copy(last_error.data(), last_error.size() - 1)) = '\0';
  return code;
}

template <class Work>
sepcircle_code attempt(std::initializer_list<const void*> required, const Work& work) noexcept {
  if (std::ranges::count(required, nullptr) > 0) return fail(SEPCIRCLE_BAD_INPUT, "an argument is null");
  try {
    work();
    return SEPCIRCLE_OK;
  } catch (const Cancelled& error) {
    return fail(SEPCIRCLE_CANCELLED, error.what());
  } catch (const job::SearchError& error) {
    return fail(SEPCIRCLE_FAILED, error.what());
  } catch (const std::bad_alloc&) {
    return fail(SEPCIRCLE_NO_MEMORY, "out of memory");
  } catch (const std::system_error& error) {
    return fail(SEPCIRCLE_FAILED, error.what());
  } catch (const std::exception& error) {
    return fail(SEPCIRCLE_BAD_INPUT, error.what());
  } catch (...) {
    return fail(SEPCIRCLE_FAILED, "an unknown exception");
  }
}

Layer& unused(const sepcircle_layer& handle) {
  if (handle.layer->is_in_use)
    throw error_of<std::invalid_argument>("{} has been given to a job, and cannot be changed",
                                          handle.layer->name);
  return *handle.layer;
}

Transform transform_of(sepcircle_reproject reproject, void* user) {
  if (reproject == nullptr) throw std::invalid_argument{"the function that reprojects is null"};
  return [=](std::span<Point> points) {
    if (reproject(user, points.size(), reinterpret_cast<double*>(points.data())) == 0)
      std::ranges::fill(points, Point{infinity, infinity});
  };
}

constexpr std::array<const char*, 5> kinds{"projected", "engineering", "geographic", "geocentric",
                                           "spherical"};

/// Returns nothing for a placeholder.
std::optional<Crs> crs_from(const sepcircle_crs& given) {
  const auto* kind =
      std::find(kinds.begin(), kinds.end(), std::string_view{given.kind != nullptr ? given.kind : ""});
  if (kind == kinds.end())
    throw std::invalid_argument{
        "a CRS's kind must be projected, engineering, geographic, geocentric or spherical"};
  Crs crs{static_cast<Crs::Kind>(kind - kinds.begin()),
          given.name != nullptr ? given.name : "the CRS",
          given.unit,
          {given.semi_major_axis, given.flattening}};
  if (crs.is_placeholder()) return std::nullopt;
  if (!(given.unit > 0 && given.unit < infinity)) throw std::invalid_argument{"a CRS's unit must be above 0"};
  if (given.to_degrees != nullptr) {
    crs.to_degrees = [given](std::span<Point> points) {
      return given.to_degrees(given.user, points.size(), reinterpret_cast<double*>(points.data())) != 0;
    };
  }
  return crs;
}

}  // namespace
}  // namespace sepcircle::c

using namespace sepcircle;
using namespace sepcircle::c;

const char* sepcircle_version() { return SEPCIRCLE_VERSION; }

const char* sepcircle_error() { return last_error.data(); }

sepcircle_code sepcircle_self_check() {
  const sepcircle_code code = attempt({}, self_check);
  return code == SEPCIRCLE_BAD_INPUT ? SEPCIRCLE_FAILED : code;
}

const char* sepcircle_description() {
  const char* text = nullptr;
  attempt({}, [&] {
    static const std::string json = description_in_json();
    text = json.c_str();
  });
  return text;
}

const char* sepcircle_without_secrets(const char* message, const char* dataset) {
  thread_local std::string text;
  const auto clean = [&] { text = without_secrets(message, dataset); };
  return attempt({message, dataset}, clean) == SEPCIRCLE_OK ? text.c_str() : nullptr;
}

const char* const* sepcircle_copied_names(size_t count, const char* const* names, size_t taken) {
  thread_local std::vector<std::string> texts;
  thread_local std::vector<const char*> pointers;
  const auto choose = [&] {
    if (taken > count || std::count(names, names + count, nullptr) > 0)
      throw std::invalid_argument{"a name is missing"};
    texts = job::copied_names(std::vector<std::string>{names + taken, names + count}, {names, names + taken});
    pointers.assign(texts.size() + 1, nullptr);
    std::ranges::transform(texts, pointers.begin(), [](const std::string& text) { return text.c_str(); });
  };
  return attempt({names}, choose) == SEPCIRCLE_OK ? pointers.data() : nullptr;
}

sepcircle_code sepcircle_layer_from_wkb(const char* name, size_t count, const int64_t* starts,
                                        const void* wkb, sepcircle_layer** layer) {
  return attempt({name, layer}, [&] {
    *layer = new sepcircle_layer{
        std::make_shared<Layer>(name, count, Texts{starts, count, static_cast<const char*>(wkb)})};
  });
}

sepcircle_code sepcircle_layer_from_coordinates(const char* name, size_t count, const int64_t* part_starts,
                                                const uint8_t* dimensions, const int64_t* ring_starts,
                                                const int64_t* vertex_starts, const double* xy,
                                                sepcircle_layer** layer) {
  return attempt({name, layer}, [&] {
    *layer = new sepcircle_layer{std::make_shared<Layer>(
        name, count, FlatShapes{count, part_starts, dimensions, ring_starts, vertex_starts, xy})};
  });
}

sepcircle_code sepcircle_layer_set_ids(sepcircle_layer* layer, const int64_t* ids) {
  return attempt({layer, ids}, [&] { unused(*layer).ids.assign(ids, ids + layer->layer->size); });
}

sepcircle_code sepcircle_layer_set_identities(sepcircle_layer* layer, const int64_t* starts,
                                              const void* bytes) {
  return attempt({layer}, [&] {
    const Texts given{starts, layer->layer->size, static_cast<const char*>(bytes)};
    std::vector<std::size_t> identities(layer->layer->size);
    for (std::size_t i = 0; i < identities.size(); ++i)
      identities[i] = std::hash<std::string_view>{}(given[i]);
    unused(*layer).identities = std::move(identities);
  });
}

sepcircle_code sepcircle_layer_set_field(sepcircle_layer* layer, const char* name, const int64_t* starts,
                                         const char* text) {
  return attempt({layer, name}, [&] {
    unused(*layer).fields.insert_or_assign(name, Texts{starts, layer->layer->size, text});
  });
}

sepcircle_code sepcircle_layer_set_reprojection(sepcircle_layer* layer, const sepcircle_crs* from,
                                                const sepcircle_crs* to, sepcircle_reproject reproject,
                                                void* user) {
  return attempt({layer, from, to}, [&] {
    const std::optional<Crs> own = crs_from(*from);
    const std::optional<Crs> target = crs_from(*to);
    if (!own || !target)
      throw std::invalid_argument{"a layer can be reprojected only between two known CRSs"};
    unused(*layer).own_crs = {*own, transform_of(reproject, user)};
    unused(*layer).target_crs = target;
  });
}

void sepcircle_layer_destroy(sepcircle_layer* layer) { delete layer; }

sepcircle_code sepcircle_job_create(const char* command, sepcircle_job** job) {
  return attempt({command, job}, [&] { *job = new sepcircle_job{Setup{command}}; });
}

sepcircle_code sepcircle_job_set_option(sepcircle_job* job, const char* name, const char* value) {
  return attempt({job, name, value}, [&] { job->setup.set_option(name, value); });
}

sepcircle_code sepcircle_job_set_options(sepcircle_job* job, const char* text, const char** crs) {
  thread_local OptionText said;
  return attempt({job, text, crs}, [&] {
    said = set_options(job->setup, text);
    if (!said.roles.empty())
      throw error_of<job::UsageError>("{} needs a layer, which text cannot give", said.roles.front());
    *crs = said.crs.c_str();
  });
}

sepcircle_code sepcircle_job_add_layer(sepcircle_job* job, const char* role, sepcircle_layer* layer) {
  return attempt({job, role, layer}, [&] { job->setup.add_layer(role, layer->layer); });
}

sepcircle_code sepcircle_job_set_crs(sepcircle_job* job, const sepcircle_crs* crs) {
  return attempt({job, crs}, [&] { job->setup.crs = crs_from(*crs); });
}

sepcircle_code sepcircle_job_set_projection(sepcircle_job* job, sepcircle_reproject from_degrees,
                                            void* user) {
  return attempt({job}, [&] { job->setup.from_degrees = transform_of(from_degrees, user); });
}

sepcircle_code sepcircle_job_is_on_ground(const sepcircle_job* job, int* answer) {
  return attempt({job, answer}, [&] { *answer = is_on_ground(job->setup) ? 1 : 0; });
}

sepcircle_code sepcircle_job_set_output_crs(sepcircle_job* job, const sepcircle_crs* crs,
                                            sepcircle_reproject reproject, void* user) {
  return attempt({job, crs}, [&] {
    const std::optional<Crs> known = crs_from(*crs);
    if (reproject == nullptr || !known)
      throw std::invalid_argument{"the output needs a known CRS, and a way to reproject to it"};
    job->setup.output_crs = {*known, transform_of(reproject, user)};
  });
}

sepcircle_code sepcircle_job_set_output_projection(sepcircle_job* job, sepcircle_reproject from_degrees,
                                                   void* user) {
  return attempt({job}, [&] {
    if (!job->setup.output_crs) throw std::invalid_argument{"the job has no output CRS yet"};
    job->setup.output_crs->crs.from_degrees = transform_of(from_degrees, user);
  });
}

sepcircle_code sepcircle_crs_from_projjson(const char* projjson, sepcircle_crs* crs) {
  thread_local std::string name;
  return attempt({projjson, crs}, [&] {
    const Crs known = Crs::from_projjson(projjson).value_or(Crs{.name = "Undefined SRS"});
    name = known.name;
    *crs = {name.c_str(),
            kinds.at(static_cast<std::size_t>(known.kind)),
            known.unit,
            known.ellipsoid.semi_major_axis,
            known.ellipsoid.flattening,
            nullptr,
            nullptr};
  });
}

sepcircle_code sepcircle_crs_meaning(const sepcircle_crs* crs, sepcircle_meaning* meaning) {
  return attempt({crs, meaning}, [&] {
    const std::optional<Crs> known = crs_from(*crs);
    *meaning = !known ? SEPCIRCLE_NO_CRS : known->has_angles() ? SEPCIRCLE_ANGLES : SEPCIRCLE_LENGTHS;
  });
}

sepcircle_code sepcircle_job_run(const sepcircle_job* job, sepcircle_progress progress, void* user,
                                 sepcircle_result** result) {
  return attempt({job, result}, [&] {
    std::function<bool(double)> report;
    if (progress != nullptr) report = [=](double fraction) { return progress(user, fraction) != 0; };
    auto made = std::make_unique<sepcircle_result>();
    run(job->setup, report, made->result);
    *result = made.release();
  });
}

void sepcircle_job_destroy(sepcircle_job* job) { delete job; }

sepcircle_code sepcircle_index_create(sepcircle_index** index) {
  return attempt({index}, [&] { *index = new sepcircle_index{std::make_shared<c::Index>()}; });
}

size_t sepcircle_index_builds(const sepcircle_index* index) {
  return index != nullptr ? index->index->builds() : 0;
}

void sepcircle_index_destroy(sepcircle_index* index) { delete index; }

sepcircle_code sepcircle_job_set_index(sepcircle_job* job, sepcircle_index* index) {
  return attempt({job, index}, [&] { job->setup.index = index->index; });
}

sepcircle_code sepcircle_query_create(const sepcircle_job* job, sepcircle_query** query) {
  return attempt({job, query}, [&] { *query = new sepcircle_query{Query{job->setup}}; });
}

sepcircle_code sepcircle_query_solve(const sepcircle_query* query, const void* wkb, size_t size,
                                     sepcircle_result** result) {
  return attempt({query, size > 0 ? wkb : query, result}, [&] {
    if (*result == nullptr) *result = new sepcircle_result{};
    query->query.solve({static_cast<const char*>(wkb), size}, (*result)->result);
  });
}

void sepcircle_query_destroy(sepcircle_query* query) { delete query; }

const sepcircle_column* sepcircle_result_column(const sepcircle_result* result, size_t table, size_t index) {
  if (result == nullptr) return nullptr;
  const std::array tables{&result->result.rows, &result->result.details, &result->result.counts};
  return table < tables.size() && *tables.at(table) ? (*tables.at(table))->view(index) : nullptr;
}

const char* sepcircle_result_warning(const sepcircle_result* result, size_t index) {
  return result != nullptr && index < result->result.warnings.size() ? result->result.warnings[index].c_str()
                                                                     : nullptr;
}

const char* sepcircle_result_summary(const sepcircle_result* result) {
  return result != nullptr ? result->result.summary.c_str() : nullptr;
}

sepcircle_code sepcircle_layer_parts_as(const sepcircle_layer* layer, int readings,
                                        sepcircle_result** result) {
  return attempt({layer, result}, [&] {
    auto made = std::make_unique<sepcircle_result>();
    list_parts(*layer->layer, readings, made->result);
    *result = made.release();
  });
}

sepcircle_code sepcircle_provenance(const char* dataset, const char* layer, const char* sql,
                                    sepcircle_ask ask, void* user, sepcircle_result** result) {
  return attempt({dataset, layer, sql, result}, [&] {
    if (ask == nullptr) throw std::invalid_argument{"an argument is null"};
    auto made = std::make_unique<sepcircle_result>();
    list_reading(dataset, layer, sql, ask, user, made->result);
    *result = made.release();
  });
}

void sepcircle_result_destroy(sepcircle_result* result) { delete result; }

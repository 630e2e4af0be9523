#include "batch/shared_layers.h"

#include "batch/plan.h"

namespace sepcircle::tool {

SharedLayers::SharedLayers(const job::Request& request) {
  const bool has_inside = request.command->input_name() != nullptr;
  std::vector<std::string> names = request.more_obstacles;
  names.insert(names.end(), {has_inside ? request.obstacles : "", request.within});
  const bool has_own_layers = std::ranges::any_of(request.obstacle_layers, has_placeholder);
  // A plot sees the obstacles as they are read.
  shares_index_ =
      has_inside && std::ranges::none_of(names, has_placeholder) && !has_own_layers && request.plot.empty();
  names.push_back(request.guide);
  for (const std::string& name : names) {
    if (name.empty() || has_placeholder(name)) continue;
    const std::vector<std::string>& found = matches_[name] = Catalog::matches(name);
    if (!has_own_layers) shared_.insert(found.begin(), found.end());
  }
}

std::vector<std::string> SharedLayers::matches(const std::string& dataset) {
  const auto found = matches_.find(dataset);
  return found != matches_.end() ? found->second : Catalog::matches(dataset);
}

std::unique_ptr<OgrSource> SharedLayers::open(const LayerChoice& choice, const job::Request& request) {
  if (choice.is_inside || !shared_.contains(choice.dataset)) return Catalog::open(choice, request);
  const std::scoped_lock lock{mutex_};
  const std::array key{choice.dataset, choice.layer, choice.where_option};
  if (const auto known = facts_.find(key); known != facts_.end())
    return std::make_unique<OgrSource>(choice, request, &known->second);
  try {
    std::unique_ptr<OgrSource> source = Catalog::open(choice, request);
    facts_.emplace(key, source->facts);
    return source;
  } catch (const std::exception&) {
    throw SharedFailure{};
  }
}

void SharedLayers::share_scales(job::Inputs& inputs, const std::string& crs) {
  if (!shares_index_) return;
  const std::scoped_lock lock{mutex_};
  std::size_t position = 0;
  const auto share = [&](const std::unique_ptr<job::Source>& source) {
    source->has_false_scale = scales_.try_emplace({crs, position++}, source->has_false_scale).first->second;
  };
  std::ranges::for_each(inputs.obstacles, share);
  if (!inputs.within) return;
  share(inputs.within);
  std::ranges::for_each(inputs.within->more_files, share);
}

void SharedLayers::prepare(job::Run& job, const std::string& crs) {
  if (!shares_index_ || job.query().inputs().obstacles.empty()) return;
  // Files come in a few CRSs and with a few sets of fields. Memory must not grow if they come in many.
  constexpr std::size_t most_indexes = 4;
  const std::string key = crs + job.query().index_settings();
  std::shared_ptr<Index> index;
  {
    const std::scoped_lock lock{mutex_};
    const auto found = std::ranges::find(indexes_, key, [](const auto& each) { return each->key; });
    if (found != indexes_.end()) indexes_.splice(indexes_.begin(), indexes_, found);
    if (found == indexes_.end()) indexes_.emplace_front(new Index{key});
    if (indexes_.size() > most_indexes) indexes_.pop_back();
    index = indexes_.front();
  }
  const std::scoped_lock lock{index->mutex};
  if (index->failure) std::rethrow_exception(index->failure);
  try {
    index->obstacles = job.prepare(index->obstacles);
  } catch (const std::runtime_error&) {
    // A job that fails after the index is made has failed on its own further layer.
    if (!index->obstacles && !job.query().inputs().guide) index->failure = std::current_exception();
    throw;
  }
}

}  // namespace sepcircle::tool

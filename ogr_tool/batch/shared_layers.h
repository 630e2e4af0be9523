/// The layers that all the jobs of a batch read. Each is opened once, and their obstacles are indexed once
/// for each CRS.
#pragma once

#include <list>
#include <mutex>

#include "batch/catalog.h"
#include "job/run/run.h"

namespace sepcircle::tool {

/// A layer that every job needs cannot be opened.
class SharedFailure : public std::exception {
 public:
  std::exception_ptr cause = std::current_exception();
};

class SharedLayers final : public Catalog {
 public:
  /// Lists the matches of the shared patterns now, before any output can be among them.
  explicit SharedLayers(const job::Request& request);

  std::vector<std::string> matches(const std::string& dataset) override;
  /// Throws SharedFailure for a layer that is shared.
  std::unique_ptr<OgrSource> open(const LayerChoice& choice, const job::Request& request) override;

  /// Spares the job from judging the scale of its map in the shared layers again. `crs` stands for the job's.
  void share_scales(job::Inputs& inputs, const std::string& crs);
  /// Gives the job the index of an earlier one, if they have the same obstacles. Otherwise it reads its own.
  void prepare(job::Run& job, const std::string& crs);

 private:
  struct Index {
    std::string key;
    std::mutex mutex{};
    std::shared_ptr<job::IndexedObstacles> obstacles{};
    std::exception_ptr failure{};
  };

  std::map<std::string, std::vector<std::string>> matches_;
  std::set<std::string> shared_;  // The datasets that match the shared patterns.
  bool shares_index_;
  std::mutex mutex_;
  std::map<std::array<std::string, 3>, LayerFacts> facts_;
  std::map<std::pair<std::string, std::size_t>, std::shared_ptr<Lazy<bool>>> scales_;
  std::list<std::shared_ptr<Index>> indexes_;  // The one that was used last comes first.
};

}  // namespace sepcircle::tool

// Work that is cut short never looks finished.
#include "work/parallel.h"

#include <oneapi/tbb/task_group.h>

#include <thread>

#include "support/random_problems.h"
#include "work/lazy.h"

namespace sepcircle::test {
namespace {

TEST(LoopOnThreads, ThrowsIfAnEnclosingTaskCancelsIt) {
  tbb::task_group outer;
  bool has_thrown = false;
  outer.run_and_wait([&] {
    try {
      parallel_for(1000, [&](std::size_t /*first*/, std::size_t /*last*/) { outer.cancel(); });
    } catch (const Cancelled&) {
      has_thrown = true;
    }
  });
  EXPECT_TRUE(has_thrown);
}

TEST(LoopOnThreads, ReportsTheFailureAndNotTheLoopsThatItCutShort) {
  for (unsigned round = 0; round < cases(50); ++round) {
    std::atomic<int> short_loops = 0;
    const auto work = [&](std::size_t first, std::size_t last) {
      if (first <= round % 16 && round % 16 < last) throw std::domain_error{"the cause"};
      std::atomic<std::size_t> done = 0;
      parallel_for(200, [&](std::size_t from, std::size_t to) {
        std::this_thread::yield();
        done += to - from;
      });
      short_loops += done < 200 ? 1 : 0;
    };
    EXPECT_THROW(Workers{4}.run([&] { parallel_for(16, work); }), std::domain_error);
    EXPECT_EQ(short_loops, 0);
  }
}

TEST(LoopOnThreads, HandsItsStopTokenToEachThreadAndTakesItBack) {
  std::stop_source source;
  const std::stop_token token = source.get_token();
  Workers workers{4};
  std::atomic<int> strays = 0;
  const auto count_other_than = [&](const std::stop_token& wanted) {
    workers.run([&] {
      parallel_for(1000, [&](std::size_t /*first*/, std::size_t /*last*/) {
        strays += current_stop() != wanted ? 1 : 0;
      });
    });
  };
  {
    const StopScope scope{token};
    count_other_than(token);
  }
  source.request_stop();
  count_other_than({});
  EXPECT_EQ(strays, 0);
}

TEST(LazyOnThreads, IsMadeAgainAfterAFailureAndThenOnce) {
  const Lazy<int> lazy;
  EXPECT_THROW(lazy.get([]() -> int { throw Cancelled{}; }), Cancelled);
  std::atomic<int> made = 0;
  Workers{4}.run([&] {
    parallel_for(100, [&](std::size_t /*first*/, std::size_t /*last*/) {
      EXPECT_EQ(lazy.get([&] { return ++made; }), 1);
    });
  });
  EXPECT_EQ(made, 1);
}

TEST(LazyOnThreads, LetsOneThatWaitsForAnotherJobStop) {
  const Lazy<int> lazy;
  std::stop_source source;
  source.request_stop();
  lazy.get([&] {
    const std::jthread other{[&, token = source.get_token()] {
      const StopScope scope{token};
      EXPECT_THROW(lazy.get([] { return 0; }), Cancelled);
    }};
    return 1;
  });
}

}  // namespace
}  // namespace sepcircle::test

#include <cfenv>
#include <thread>

#include "support/scenarios.hpp"

using namespace test;

TEST_CASE("every kernel and number of threads gives the recorded bits") {
  for (const Scenario& scenario : scenarios()) {
    CAPTURE(scenario.name);
    for (const std::int64_t kernel : {GW_KERNEL_BASELINE, GW_KERNEL_AVX2, GW_KERNEL_AVX512}) {
      for (const std::int64_t threads : {1, 2, 7}) {
        const Options chosen = options({{GW_OPTION_THREADS, threads}});
        if (gw_options_set_integer(chosen, GW_OPTION_KERNEL, kernel, nullptr) == GW_ERROR_UNSUPPORTED)
          continue;
        CHECK(hash_of(scenario.run(chosen)) == scenario.hash);
      }
    }
  }
}

TEST_CASE("the host's rounding mode changes nothing, and comes back") {
  for (const Scenario& scenario : scenarios()) {
    std::fesetround(FE_UPWARD);
    const Vector result = scenario.run(nullptr);
    const int mode = std::fegetround();
    std::fesetround(FE_TONEAREST);
    CHECK(mode == FE_UPWARD);
    CHECK(hash_of(result) == scenario.hash);
  }
}

TEST_CASE("threads can share handles") {
  for (const Scenario& scenario : scenarios()) {
    std::vector<std::uint64_t> hashes(3);
    std::vector<std::thread> threads;
    threads.reserve(hashes.size());
    for (std::uint64_t& hash : hashes) threads.emplace_back([&] { hash = hash_of(scenario.run(nullptr)); });
    for (std::thread& thread : threads) thread.join();
    CHECK(hashes == std::vector(3, scenario.hash));
  }
}

#include "support/entry_point.hpp"

#include <cstring>

namespace test {
namespace {

struct Attempt {
  std::function<gw_status()> run;
  gw_options* options = nullptr;  // those that it passes, if it takes any
  const gw_planner* changed = nullptr;
  bool changes = false;  // whether it changes a handle, and so may not work twice
};

// Calls `run(k)` for k = 0, 1, 2 and so on until it works. Each failure must be the expected one, and leave
// no trace.
void check_each_failure(const Attempt& attempt, gw_status expected,
                        const std::function<gw_status(std::int64_t)>& run) {
  const auto state = [&] {
    return attempt.changed == nullptr ? std::vector<std::uint8_t>() : saved(attempt.changed);
  };
  const auto before = state();
  for (std::int64_t k = 0;; ++k) {
    const std::int64_t blocks = heap::blocks;
    const gw_status status = run(k);
    const std::int64_t leaked = heap::blocks - blocks;
    if (status == GW_OK) return;
    CAPTURE(k);
    REQUIRE(status == expected);
    REQUIRE(leaked == 0);
    REQUIRE(state() == before);
  }
}

void check_cancelling(const Attempt& attempt) {
  std::int64_t left = 0;
  const gw_progress_callback count_down = [](void* context, double) -> std::int32_t {
    return (*static_cast<std::int64_t*>(context))-- == 0 ? GW_PROGRESS_CANCEL : GW_PROGRESS_CONTINUE;
  };
  call(gw_options_set_progress, attempt.options, count_down, &left);
  check_each_failure(attempt, GW_ERROR_CANCELLED, [&](std::int64_t k) {
    left = k;
    return attempt.run();
  });
  CHECK(left >= 0);
  call(gw_options_set_progress, attempt.options, nullptr, nullptr);
}

// The library may do without one allocation, as a sort does without its buffer, so only memory that stays
// away must stop it.
gw_status run_short_of_memory(const Attempt& attempt, std::int64_t k) {
  const auto failing = [&](std::int64_t count) {
    heap::last_failure = heap::allocations + k + count - 1;
    heap::first_failure = heap::allocations + k;
    const gw_status status = attempt.run();
    heap::first_failure = INT64_MAX;
    return status;
  };
  const gw_status once = attempt.changes ? GW_OK : failing(1);
  return once == GW_OK || once == GW_ERROR_OUT_OF_MEMORY ? failing(INT32_MAX) : once;
}

}  // namespace

void* Slot::exchange(void* pointer) const {
  void* before = nullptr;
  std::memcpy(static_cast<void*>(&before), address, sizeof before);
  std::memcpy(address, static_cast<void*>(&pointer), sizeof pointer);
  return before;
}

void check_faults(const std::function<gw_status(gw_error*)>& run, const std::vector<Slot>& slots,
                  const std::set<Index>& optional) {
  const Options defaults = options();
  Vector scratch(1024);
  gw_error error;
  Attempt attempt{[&] { return run(&error); }};
  attempt.changes = slots[0].kind == Slot::Kind::handle || slots[0].kind == Slot::Kind::planner;
  for (Index position = 0; position + 1 < slots.size(); ++position) {
    const Slot& slot = slots[position];
    if (slot.kind == Slot::Kind::value) continue;
    void* pointer = slot.exchange(nullptr);
    CAPTURE(position);
    if (!optional.contains(position))
      CHECK((attempt.run() == GW_ERROR_NULL_POINTER && error.argument[0] != 0));
    if (slot.kind == Slot::Kind::output) pointer = reinterpret_cast<char*>(scratch.data()) + 1;
    if (slot.kind == Slot::Kind::planner) attempt.changed = static_cast<gw_planner*>(pointer);
    if (slot.kind == Slot::Kind::options)
      pointer = attempt.options = pointer == nullptr ? defaults : static_cast<gw_options*>(pointer);
    slot.exchange(pointer);
  }
  if (attempt.options != nullptr) check_cancelling(attempt);
  check_each_failure(attempt, GW_ERROR_OUT_OF_MEMORY,
                     [&](std::int64_t k) { return run_short_of_memory(attempt, k); });
}

}  // namespace test

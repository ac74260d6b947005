#include "support/samples.hpp"

using namespace test;

TEST_CASE("an option out of range, of the other type or unknown is refused") {
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "threads: 0 is below 1", options({{GW_OPTION_THREADS, 0}}));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "kernel: 4 is above 3", options({{GW_OPTION_KERNEL, 4}}));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "ridge: -1 is negative", real_option(GW_OPTION_RIDGE, -1));
  CHECK_REFUSED(GW_ERROR_INVALID_VALUE, "tolerance: NaN", real_option(GW_OPTION_TOLERANCE, NAN));
  CHECK_REFUSED(GW_ERROR_UNKNOWN_NAME, "option: no real option", real_option(GW_OPTION_THREADS, 2));
  CHECK_REFUSED(GW_ERROR_UNKNOWN_NAME, "option: no integer option", options({{999, 1}}));
}

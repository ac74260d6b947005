// Trying each pointer of a call as null.
#pragma once

#include <set>
#include <tuple>
#include <type_traits>

#include "support/host.hpp"

namespace test {

// Calls the function with each pointer null in turn, but for those at the `optional` positions.
template <class... Parameters, class... Inputs>
void check_null_pointers(gw_status (*function)(Parameters...), const std::set<Index>& optional,
                         Inputs... inputs) {
  gw_error error;
  const std::tuple<Parameters...> good(inputs..., &error);
  const auto try_null = [&]<Index Position>() {
    if constexpr (std::is_pointer_v<std::tuple_element_t<Position, std::tuple<Parameters...>>>) {
      if (optional.contains(Position)) return;
      auto arguments = good;
      std::get<Position>(arguments) = nullptr;
      CAPTURE(Position);
      CHECK(std::apply(function, arguments) == GW_ERROR_NULL_POINTER);
      CHECK(error.argument[0] != 0);
    }
  };
  [&]<Index... Positions>(std::index_sequence<Positions...>) {
    (try_null.template operator()<Positions>(), ...);
  }
  (std::index_sequence_for<Inputs...>());
}

}  // namespace test

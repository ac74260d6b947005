// Models as saved bytes. docs/saved-format.md defines them.
#pragma once

#include "base/saved.hpp"
#include "models/model.hpp"

namespace gw {

Bytes save_model(const Model& model);
Model load_model(ByteView bytes);

}  // namespace gw

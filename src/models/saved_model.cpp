#include "models/saved_model.hpp"

#include "base/error.hpp"

namespace gw {
namespace {

void write(Writer& /*out*/, const Rational& /*model*/) {}

void write(Writer& /*out*/, const Maximin& /*model*/) {}

void write(Writer& out, const QuantalResponse& model) { out.real(model.lambda); }

void write(Writer& out, const WeightedTerms& terms) {
  out.names(terms.names);
  out.reals(terms.weights);
}

void write(Writer& out, const Suqr& model) { write(out, model.terms); }

// Braces read their members in order.
WeightedTerms read_terms(Reader& in) { return {in.names(), in.reals()}; }

Model read_model(Reader& in) {
  const std::uint64_t attacker = in.integer();
  switch (attacker) {
    case Rational::attacker: return Rational{};
    case Maximin::attacker: return Maximin{};
    case QuantalResponse::attacker: return QuantalResponse{in.real()};
    case Suqr::attacker: return Suqr{read_terms(in)};
    default: fail(GW_ERROR_NEWER_VERSION, "buffer", "attacker number {} needs a newer version", attacker);
  }
}

}  // namespace

Bytes save_model(const Model& model) {
  Writer out;
  out.integer(static_cast<std::uint64_t>(attacker_of(model)));
  std::visit([&](const auto& kind) { write(out, kind); }, model);
  return out.seal(SavedKind::model);
}

Model load_model(ByteView bytes) {
  Reader in(bytes, SavedKind::model);
  Model model = read_model(in);
  in.expect_end();
  try {
    return checked(std::move(model));
  } catch (const Error& error) {
    fail(GW_ERROR_CORRUPT, "buffer", "the saved model is not valid: {}", error.what());
  }
}

}  // namespace gw

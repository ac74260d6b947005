#include "models/saved_model.hpp"

#include "base/error.hpp"

namespace gw {
namespace {

void write(Writer& /*out*/, const Rational& /*model*/) {}

void write(Writer& /*out*/, const Maximin& /*model*/) {}

void write(Writer& out, const Match& model) { out.real(model.beta); }

void write(Writer& out, const QuantalResponse& model) { out.real(model.lambda); }

void write(Writer& out, const WeightedTerms& terms) {
  out.names(terms.names);
  out.reals(terms.weights);
}

void write(Writer& out, const Suqr& model) { write(out, model.terms); }

void write(Writer& out, const Psu& model) {
  write(out, model.terms);
  out.real(model.weighting.delta);
  out.real(model.weighting.gamma);
}

void write(Writer& out, const Sharp& model) {
  write(out, Psu{model.terms, model.weighting});
  out.real(model.discount);
  out.reals(model.experience.ranges);
  out.integer(model.experience.neighbours);
  out.integer(model.experience.rounds.size());
  for (const Experience::Round& round : model.experience.rounds) {
    out.reals(round.profiles);
    out.reals(round.vulnerability);
  }
}

void write(Writer& out, const Polynomials& model) {
  out.names(model.target_names);
  out.integer(model.degree);
  out.reals(model.coefficients);
}

void write(Writer& out, const Tabulated& model) {
  const Points points = model.table.points();
  out.names(model.target_names);
  out.indices(points.target);
  out.reals(points.coverage);
  out.reals(points.utility);
}

// Braces read their members in order.
WeightedTerms read_terms(Reader& in) { return {in.names(), in.reals()}; }

Experience read_experience(Reader& in) {
  Experience experience{in.reals(), in.index(), {}};
  experience.rounds.resize(in.length(16));
  for (Experience::Round& round : experience.rounds) round = {in.reals(), in.reals()};
  return experience;
}

Model read_model(Reader& in) {
  const std::uint64_t attacker = in.integer();
  switch (attacker) {
    case Rational::attacker: return Rational{};
    case Maximin::attacker: return Maximin{};
    case QuantalResponse::attacker: return QuantalResponse{in.real()};
    case Suqr::attacker: return Suqr{read_terms(in)};
    case Psu::attacker: return Psu{read_terms(in), {in.real(), in.real()}};
    case Sharp::attacker:
      return Sharp{read_terms(in), {in.real(), in.real()}, in.real(), read_experience(in)};
    case Polynomials::attacker: return Polynomials{in.names(), in.index(), in.reals()};
    case Tabulated::attacker:
      return Tabulated{in.names(), tabulated({in.indices(), in.reals(), in.reals()}).table};
    case Match::attacker: return Match{in.real()};
    default: fail(GW_ERROR_NEWER_VERSION, "buffer", "attacker number {} needs a newer version", attacker);
  }
}

}  // namespace

Bytes save_model(const Model& model) {
  return Writer::sealed(SavedKind::model, [&](Writer& out) {
    out.integer(static_cast<std::uint64_t>(attacker_of(model)));
    std::visit([&](const auto& kind) { write(out, kind); }, model);
  });
}

Model load_model(ByteView bytes) {
  return load_saved(bytes, SavedKind::model, "model", [](Reader& in) { return checked(read_model(in)); });
}

}  // namespace gw

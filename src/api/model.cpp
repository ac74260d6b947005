#include "api/boundary.hpp"
#include "api/handles.hpp"
#include "base/limits.hpp"
#include "models/saved_model.hpp"

using namespace gw;
using namespace gw::api;

gw_status gw_model_create_rational(gw_model** model, gw_error* error) {
  return create(model, "model", error, [] { return Rational{}; });
}

gw_status gw_model_create_maximin(gw_model** model, gw_error* error) {
  return create(model, "model", error, [] { return Maximin{}; });
}

gw_status gw_model_create_qr(double lambda, gw_model** model, gw_error* error) {
  return create(model, "model", error, [&] { return checked(QuantalResponse{lambda}); });
}

gw_status gw_model_create_suqr(size_t terms, const char* const* names, const double* weights,
                               gw_model** model, gw_error* error) {
  return create(model, "model", error, [&] {
    check_size("terms", terms, limits::terms);
    return checked(Suqr{{copy_in_names(names, terms, "names"), copy_in(weights, terms, "weights")}});
  });
}

void gw_model_destroy(gw_model* model) { delete model; }

gw_attacker gw_model_attacker(const gw_model* model) {
  return model == nullptr ? 0 : attacker_of(model->value);
}

size_t gw_model_terms(const gw_model* model) {
  return model == nullptr ? 0 : weights_of(model->value).size();
}

gw_status gw_model_weights(const gw_model* model, double* weights, size_t count, gw_error* error) {
  return guard(error,
               [&] { copy_out(weights_of(required(model, "model").value), weights, count, "weights"); });
}

gw_status gw_model_term_name(const gw_model* model, size_t term, char* buffer, size_t capacity, size_t* size,
                             gw_error* error) {
  return guard(error, [&] {
    const Names names = term_names_of(required(model, "model").value);
    check_index("term", term, names.size());
    copy_out_bytes(std::as_bytes(std::span(names[term].c_str(), names[term].size() + 1)), buffer, capacity,
                   size);
  });
}

gw_status gw_model_save(const gw_model* model, void* buffer, size_t capacity, size_t* size, gw_error* error) {
  return guard(error, [&] {
    const Bytes bytes = save_model(required(model, "model").value);
    copy_out_bytes(std::as_bytes(std::span(bytes)), buffer, capacity, size);
  });
}

gw_status gw_model_load(const void* buffer, size_t size, gw_model** model, gw_error* error) {
  return create(model, "model", error, [&] {
    require_pointer(buffer, "buffer");
    return load_model({static_cast<const std::uint8_t*>(buffer), size});
  });
}

#include <cmath>

#include "attacker.hpp"
#include "commands/commands.hpp"
#include "files.hpp"
#include "history.hpp"

namespace cli {
namespace {

struct Inference {
  Numbers standard_errors;
  Numbers p_values;
  Numbers lower;
  Numbers upper;
};

Inference report_inference(Session& session, const gw_fit* fit, const Texts& terms, gw_variance variance) {
  const Index count = terms.size();
  const double confidence =
      session.arguments.has("--confidence") ? session.arguments.number("--confidence") : 0.95;
  Inference result{session.numbers(count, gw_fit_standard_errors, fit, variance),
                   session.numbers(count, gw_fit_p_values, fit, variance), Numbers(count), Numbers(count)};
  session.call(gw_fit_intervals, fit, variance, confidence, result.lower.data(), result.upper.data(), count);

  std::vector<Numbers> intervals;
  for (Index j = 0; j < count; ++j) intervals.push_back({result.lower[j], result.upper[j]});
  const std::string prefix = variance == GW_VARIANCE_ROBUST ? "robust_" : "";
  session.report.set(prefix + "standard_errors", by_name(terms, result.standard_errors));
  session.report.set(prefix + "p_values", by_name(terms, result.p_values));
  session.report.set(prefix + "intervals", by_name(terms, intervals));
  return result;
}

void report_weights(Session& session, const gw_fit* fit, const gw_model* model) {
  const Texts terms = term_names(session, model);
  const Numbers weights = session.numbers(terms.size(), gw_fit_weights, fit);
  session.report.set("weights", by_name(terms, weights));
  if (gw_model_attacker(model) == GW_ATTACKER_QR) session.report.set("lambda", weights[0]);
  const Inference plain = report_inference(session, fit, terms, GW_VARIANCE_MODEL);
  const Inference robust = report_inference(session, fit, terms, GW_VARIANCE_ROBUST);

  session.report.row({"term", "weight", "standard_error", "robust_standard_error", "robust_p_value",
                      "robust_lower", "robust_upper"});
  const auto cell = [](double number) { return std::isnan(number) ? "" : exact(number); };
  for (Index j = 0; j < terms.size(); ++j) {
    session.report.row({terms[j], cell(weights[j]), cell(plain.standard_errors[j]),
                        cell(robust.standard_errors[j]), cell(robust.p_values[j]), cell(robust.lower[j]),
                        cell(robust.upper[j])});
  }
}

void run(Session& session) {
  const Arguments& arguments = session.arguments;
  const std::string& kind = arguments.text("--attacker");
  if (kind != "qr" && kind != "suqr") throw WrongUsage("--attacker: " + quoted(kind) + " is not qr or suqr");
  if (kind == "qr" && arguments.has("--terms")) throw WrongUsage("--terms does not go with --attacker qr");
  if (arguments.has("--save") && arguments.text("--save") == "-") throw WrongUsage("--save needs a file");
  const Texts terms = arguments.has("--terms") ? arguments.list("--terms")
                                               : Texts{"coverage", "attacker_reward", "attacker_penalty"};

  const Table table(arguments.text("HISTORY"));
  const History history = read_history(session, table, terms);
  const auto fit = kind == "qr" ? session.create<gw_fit>(gw_fit_qr, history.handle.get(), session.options())
                                : session.create<gw_fit>(gw_fit_suqr, history.handle.get(), terms.size(),
                                                         c_strings(terms).data(), session.options());
  const auto model = session.create<gw_model>(gw_fit_model, fit.get());

  report_weights(session, fit.get(), model.get());
  session.report.set("log_likelihood", gw_fit_log_likelihood(fit.get()));
  session.report.set("aic", gw_fit_aic(fit.get()));
  const std::string outcome =
      session.conclude(gw_fit_outcome(fit.get()), gw_fit_warnings(fit.get()), gw_fit_warning, fit.get());
  session.report.say(counted(table.rows(), "row") + " in " + counted(history.rounds, "round") + ", with " +
                     rounded(history.attacks, 10) + " attacks");
  session.report.say("log-likelihood " + rounded(gw_fit_log_likelihood(fit.get()), 10) + ", AIC " +
                     rounded(gw_fit_aic(fit.get()), 10) + " (" + outcome + ")");
  if (arguments.has("--save"))
    replace_file(arguments.text("--save"), session.bytes(gw_model_save, model.get()));
}

}  // namespace

Command fit_command() {
  return {
      "fit",
      "Learn an attacker from past rounds",
      "history.csv --targets targets.csv --attacker suqr --save poacher.gw",
      {{"HISTORY", "FILE", "Columns round, target, attacks, coverage; perhaps detection and features", true},
       {"--attacker", "KIND", "qr or suqr", true},
       {"--targets", "FILE", "A table of payoffs and features by target"},
       {"--terms", "A,B,...", "By default coverage,attacker_reward,attacker_penalty"},
       {"--ridge", "X", "Shrink the weights towards 0; 1 is mild"},
       {"--confidence", "C", "Of the intervals; 0.95 by default"},
       {"--work-limit", "N", "Stop after N passes over the rows"},
       {"--save", "FILE", "Save the attacker, for --model"}},
      run};
}

}  // namespace cli

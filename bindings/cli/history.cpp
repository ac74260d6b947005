#include "history.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "rounds.hpp"
#include "targets.hpp"

namespace cli {
namespace {

// Each label's place among the distinct labels, in their order.
template <class Rank, class Label>
std::vector<Rank> ranks(const std::vector<Label>& labels) {
  std::map<Label, Rank> rank;
  for (const Label& label : labels) rank.try_emplace(label);
  Rank next = 0;
  for (auto& entry : rank) entry.second = next++;
  std::vector<Rank> result;
  result.reserve(labels.size());
  for (const Label& label : labels) result.push_back(rank.at(label));
  return result;
}

// Finds a term in the history or in the targets.
class Features {
 public:
  Features(Session& session, const Table& history) : session_(session), history_(history) {
    if (!session.arguments.has("--targets")) return;
    targets_ = std::make_unique<Table>(session.arguments.text("--targets"));
    rows_ = matching_rows(history, *targets_);
    if (const Index absent = targets_->rows() - std::set(rows_.begin(), rows_.end()).size(); absent > 0) {
      session.report.warn(
          history.file() + " leaves out " + counted(absent, "target") + " of " + targets_->file() +
          "; a target that was open to attack needs a row in each round, even with 0 attacks");
    }
  }

  bool has(const std::string& term) const { return history_.has(term) || (targets_ && targets_->has(term)); }

  void add(gw_history* history, const std::string& term) const {
    if (!has(term)) {
      throw Refusal(history_.file() + ": there is no column " + in_quotes(term) + ", here or in " +
                    (targets_ ? targets_->file() : "a --targets table") +
                    "; --terms chooses the columns to fit");
    }
    const Numbers values = history_.has(term) ? history_.numbers(term) : from_targets(term);
    session_.call(gw_history_add_feature, history, term.c_str(), values.data(), values.size());
  }

 private:
  Numbers from_targets(const std::string& term) const {
    const Numbers by_target = targets_->numbers(term);
    Numbers values;
    values.reserve(rows_.size());
    for (const Index row : rows_) {
      if (!std::isfinite(by_target[row]))
        targets_->refuse(row, term, exact(by_target[row]) + " is not finite");
      values.push_back(by_target[row]);
    }
    return values;
  }

  Session& session_;
  const Table& history_;
  std::unique_ptr<Table> targets_;
  std::vector<Index> rows_;
};

}  // namespace

History read_history(Session& session, const Table& table, const Texts& terms, Extras extras) {
  const std::vector<std::int64_t> round = ranked_rounds(table, session.arguments);
  const Texts labels = table.texts("target");
  const std::vector<Index> target = ranks<Index>(labels);
  const Numbers attacks = table.numbers("attacks");
  std::set<std::string> columns(terms.begin(), terms.end());
  const Numbers coverage = columns.erase("coverage") > 0 || (extras.payoffs && table.has("coverage"))
                               ? table.numbers("coverage")
                               : Numbers();

  session.rows_come_from(&table);
  History history{session.create<gw_history>(gw_history_create, table.rows(), round.data(), target.data(),
                                             or_null(coverage), attacks.data()),
                  static_cast<Index>(*std::max_element(round.begin(), round.end())) + 1,
                  std::accumulate(attacks.begin(), attacks.end(), 0.0)};
  if (table.has_optional("detection")) {
    session.call(gw_history_set_detection, history.handle.get(), table.numbers("detection").data(),
                 table.rows());
  }

  if (extras.caught)
    session.call(gw_history_set_caught, history.handle.get(), table.numbers("caught").data(), table.rows());
  if (extras.names) {
    Texts names(*std::max_element(target.begin(), target.end()) + 1);
    for (Index row = 0; row < labels.size(); ++row) names[target[row]] = labels[row];
    session.call(gw_history_set_names, history.handle.get(), c_strings(names).data(), names.size());
  }

  const Features features(session, table);
  if (extras.payoffs && features.has("attacker_reward") && features.has("attacker_penalty")) {
    columns.insert({"attacker_reward", "attacker_penalty"});
  }
  if (!features.has("defender_reward") &&
      !features.has("defender_penalty")) {  // the library negates the others
    if (columns.erase("defender_reward") > 0) columns.insert("attacker_penalty");
    if (columns.erase("defender_penalty") > 0) columns.insert("attacker_reward");
  }
  for (const std::string& column : columns) features.add(history.handle.get(), column);
  return history;
}

Flags history_flags() {
  return Flags{{"HISTORY", "FILE",
                "Columns round, target, attacks, coverage; perhaps caught, detection and features", true},
               {"--targets", "FILE", "A table of payoffs and features by target"}} +
         round_flags();
}

Flags learning_flags() {
  return {{"--terms", "A,B,...", "By default coverage,attacker_reward,attacker_penalty"},
          {"--ridge", "X", "Shrink the weights towards 0; 1 is mild"},
          {"--folds", "K", "For psu and sharp: choose delta and gamma by cross-validation; 10 is usual"},
          {"--discount", "D", "For sharp: how far he adapts, from 0 to 1; 0.25 by default"},
          {"--planned-rounds", "N", "For sharp, in place of --discount: the rounds to be played in all"},
          {"--neighbours", "K", "For sharp: how many attacked profiles he judges another by; 5 by default"}};
}

Texts chosen_terms(const Arguments& arguments) {
  return arguments.has("--terms") ? arguments.list("--terms")
                                  : Texts{"coverage", "attacker_reward", "attacker_penalty"};
}

}  // namespace cli

// Under a fixed policy each node's advantage is linear in the subsidy. Starting from patrolling everywhere,
// the subsidy rises to where the next node turns, and a rank-one update by the Sherman-Morrison formula gives
// the new lines (Gast, Gaujal and Khun, 2023). Unlike theirs, this sweep goes on where a node turns back.
// A row of the tableau takes its updates only when its node turns, several in each pass over it. O(nodes^3).
#include "planners/restless/finite_arm.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/memory.hpp"
#include "planners/distribution.hpp"
#include "planners/restless/rows.kernel.hpp"

namespace gw::restless {
namespace {

constexpr double small_advantage = 0.1;   // in the arm's unit
constexpr double least_slope = 1e-9;      // a line that is flatter than this never reaches 0
constexpr Index most_turns_per_node = 8;  // an indexable arm's nodes turn once each
constexpr Index recorded_turns_per_node = 2;
constexpr Index spare_updates = 16;  // beyond one for each node, for an arm that is almost indexable
// For each pair of nodes there are the linear system, the tableau, its updates and the recorded advantages.
// The last 2 bytes cover the padding and the spare updates of any mesh that is large enough to matter.
constexpr double bytes_per_pair_of_nodes = 8 * (3 + recorded_turns_per_node) + 2;
constexpr double mesh_bytes_per_share = 800;

Index in_whole_blocks(Index length) { return (length + block_length - 1) / block_length * block_length; }

// Adds multiples of rows to one total, several in each pass over it.
class RowSum {
 public:
  RowSum(Span total, Kernel kernel) : total_(total), kernel_(kernel) {}

  // An entry of the total, with all that has been added.
  double at(Index column) const {
    double entry = total_[column];
    for (Index k = 0; k < count_; ++k) entry += factors_[k] * rows_[k][column - start_];
    return entry;
  }

  // The row is 0 before column `start`, which must not fall from one row to the next. Nor may `at` ask for a
  // column before it.
  void add(double factor, const double* row, Index start = 0) {
    if (factor == 0) return;
    if (count_ == 0) start_ = start / block_length * block_length;
    factors_[count_] = factor;
    rows_[count_] = row + start_;
    if (++count_ == rows_per_pass) finish();
  }

  // Brings the total up to date.
  void finish() {
    if (count_ == 0) return;
    dispatch(kernel_, [&]<Index Width>() {
      RowKernels<Width>::add_rows(&total_[start_], total_.size() - start_, factors_.data(), rows_.data(),
                                  count_);
    });
    count_ = 0;
  }

 private:
  static constexpr Index rows_per_pass = 6;  // more would make `at` cost more than they save

  Span total_;
  Kernel kernel_;
  Index start_ = 0;
  Index count_ = 0;
  std::array<double, rows_per_pass> factors_{};
  std::array<const double*, rows_per_pass> rows_{};
};

// A rank-one update adds to each row of a matrix a multiple of one vector: `factor` times the row's entry in
// `column`.
struct Update {
  Index column;
  double factor;
};

// With P0 and P1 the discounted moves, this is (I - P1)' beside (P1 - P0)', each padded to whole blocks.
Matrix moves_on(const ScaledArm& arm, const BeliefMesh& mesh) {
  const Index half = in_whole_blocks(mesh.nodes());
  Matrix system(mesh.nodes(), 2 * half);
  Vector weights(arm.states());
  for (Index node = 0; node < mesh.nodes(); ++node) {
    system(node, node) += 1;
    for (Index branch = 0; branch < arm.branches(); ++branch) {
      arm.follow(mesh.belief(node), branch, weights.data());
      const Id* corners = mesh.corners(mesh.locate(0, weights.data()));
      for (Index j = 0; j < weights.size(); ++j) {
        const double move = arm.discount * weights[j];
        system(corners[j], half + node) += branch == 0 ? -move : move;
        if (branch > 0) system(corners[j], node) -= move;
      }
    }
  }
  return system;
}

// Gauss-Jordan elimination, which leaves in the right half the left half's inverse times it. The diagonal
// dominates, so no rows need be swapped.
void eliminate(Matrix& system, Kernel kernel) {
  const auto clear = [&](Index i, Index begin, Index end) {
    RowSum row(system.row(i), kernel);
    for (Index k = begin; k < end; ++k) row.add(-row.at(k) / system(k, k), system.row(k).data(), k);
    row.finish();
  };
  for (Index i = 0; i < system.rows(); ++i) {
    clear(i, 0, i);
    std::ranges::fill(system.row(i).first(i), 0);
  }
  for (Index i = 0; i < system.rows(); ++i) {
    clear(i, i + 1, system.rows());
    const double scale = 1 / system(i, i);
    for (double& entry : system.row(i).subspan(system.columns() / 2)) entry *= scale;
  }
}

// Each node's advantage as a line in the subsidy, under a policy that at first patrols everywhere.
class Tableau {
 public:
  Tableau(const ScaledArm& arm, const BeliefMesh& mesh, Kernel kernel)
      : length_(in_whole_blocks(mesh.nodes())),
        kernel_(kernel),
        system_(moves_on(arm, mesh)),
        applied_(mesh.nodes()),
        advantages_(length_),
        falls_(length_, 1) {
    eliminate(system_, kernel);
    RowSum sum(advantages_, kernel);
    for (Index node = 0; node < mesh.nodes(); ++node) {
      const double gain = short_dot(mesh.belief(node), arm.gains.data(), arm.states());
      sum.add(gain, effects(node).data());
      sum.finish();
      advantages_[node] += gain;
    }
    vectors_.reserve(most_updates() * length_);
  }

  // At subsidy 0, and how they fall with it.
  View advantages() const { return advantages_; }
  View falls() const { return falls_; }

  // `side` is 1 for a node that turns passive, and -1 for one that turns active.
  void turn(Index node, double side) {
    if (updates_.size() == most_updates()) apply_all();
    const Span row = effects(node);
    apply_from(std::exchange(applied_[node], updates_.size()), row);
    vectors_.insert(vectors_.end(), row.begin(), row.end());
    updates_.push_back({node, -side / (1 + side * row[node])});
    apply_from(updates_.size() - 1, advantages_);
    apply_from(updates_.size() - 1, falls_);
  }

 private:
  // How a reward at this node changes each node's advantage. At first these rows are ((P1 - P0) (I -
  // P1)^-1)'.
  Span effects(Index node) { return system_.row(node).subspan(length_); }

  Index most_updates() const { return applied_.size() + spare_updates; }

  // Brings every row up to date, which frees the updates' room.
  void apply_all() {
    for (Index node = 0; node < applied_.size(); ++node)
      apply_from(std::exchange(applied_[node], 0), effects(node));
    updates_.clear();
    vectors_.clear();
  }

  void apply_from(Index first, Span row) const {
    RowSum sum(row, kernel_);
    for (Index k = first; k < updates_.size(); ++k)
      sum.add(updates_[k].factor * sum.at(updates_[k].column), &vectors_[k * length_]);
    sum.finish();
  }

  Index length_;
  Kernel kernel_;
  Matrix system_;
  std::vector<Index> applied_;  // the updates that each node's row has had
  std::vector<Update> updates_;
  Vector vectors_;  // of the updates, end to end
  Vector advantages_;
  Vector falls_;
};

}  // namespace

BeliefMesh mesh_to_sweep(Index states, Index nodes, const Options& options) {
  check_memory(options, nodes, bytes_per_pair_of_nodes * real(nodes) + mesh_bytes_per_share * real(states));
  return {states, nodes};
}

Sweep sweep_subsidies(const ScaledArm& arm, const BeliefMesh& mesh, Kernel kernel) {
  const Index nodes = mesh.nodes();
  Tableau tableau(arm, mesh, kernel);
  const View advantages = tableau.advantages();
  const View falls = tableau.falls();
  Sweep sweep{Vector(nodes, 1), {}, {}, infinity};
  Vector sides(nodes, 1);
  sweep.advantages.reserve(recorded_turns_per_node * nodes * nodes);
  double subsidy = arm.subsidies().lowest;
  for (Index step = 0; step < most_turns_per_node * nodes; ++step) {
    Index next = nodes;
    double soonest = infinity;
    for (Index i = 0; i < nodes; ++i) {
      const double zero = sides[i] * falls[i] > least_slope ? advantages[i] / falls[i] : infinity;
      if (zero < soonest) next = i, soonest = zero;
    }
    if (next == nodes) break;
    subsidy = std::clamp(soonest, subsidy, 1.0);
    // Only an arm that is far from indexable turns so often, and the first steps show that.
    const bool recorded = step < recorded_turns_per_node * nodes;
    if (recorded) {
      sweep.subsidies.push_back(subsidy);
      sweep.advantages.resize((step + 1) * nodes);
    }
    double least_fall = sweep.least_fall;
    for (Index i = 0; i < nodes; ++i) {
      const double advantage = advantages[i] - subsidy * falls[i];
      if (recorded) sweep.advantages[step * nodes + i] = advantage;
      if (falls[i] < least_fall && std::abs(advantage) < small_advantage) least_fall = falls[i];
    }
    sweep.least_fall = least_fall;
    sweep.indices[next] = std::min(sweep.indices[next], subsidy);
    tableau.turn(next, sides[next]);
    sides[next] = -sides[next];
  }
  return sweep;
}

}  // namespace gw::restless

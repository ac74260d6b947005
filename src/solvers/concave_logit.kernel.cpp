#include "solvers/concave_logit.kernel.hpp"

#include "numerics/pack_math.hpp"

namespace gw {
namespace {

// A pack of targets, in the letters of the header.
template <class P>
struct LogitPack {
  GW_INLINE LogitPack(const LogitBlock& block, Index t)
      : a(pack::load<P>(block.intercept + t)),
        b(pack::max(pack::load<P>(block.deterrence + t), pack::all<P>(least_deterrence))),
        p((pack::load<P>(block.penalty + t) - block.origin) * block.scale),
        s(pack::max((pack::load<P>(block.reward + t) - pack::load<P>(block.penalty + t)) * block.scale,
                    pack::all<P>(least_spread))),
        lowest(pack::load<P>(block.lowest + t)),
        highest(pack::load<P>(block.highest + t)) {}

  // What the defender earns above the level, and s z.
  GW_INLINE P above(Prices prices, P x) const { return (p - prices.level) + s * x; }
  GW_INLINE P sz(Prices prices, P x) const { return s - b * above(prices, x); }
  // NaN becomes the lower limit.
  GW_INLINE P within_limits(P x) const { return pack::min(highest, pack::max(x, lowest)); }

  P a;
  P b;
  P p;
  P s;
  P lowest;
  P highest;
};

// The sums of the coverage and of its derivatives.
template <Index Width>
class Demand {
  using P = pack::Pack<Width>;

 public:
  // `rate` is 1 / (b s (1 + z)), or 0 for a target that a limit holds.
  GW_INLINE void add(Index t, P x, P rate, P b, P sz) {
    coverage_.add(t, x);
    by_level_.add(t, rate * b);
    by_log_price_.add(t, rate * sz);
  }

  GW_INLINE void store(LogitSums& sums) const {
    sums.coverage = coverage_.total();
    sums.by_level = by_level_.total();
    sums.by_log_price = by_log_price_.total();
  }

 private:
  pack::LaneSum<Width> coverage_;
  pack::LaneSum<Width> by_level_;
  pack::LaneSum<Width> by_log_price_;
};

// Returns the highest.
template <class P>
GW_INLINE double find_utilities(const LogitBlock& block, P* utility) {
  P top = pack::all<P>(-infinity);
  for (Index i = 0, t = 0; t < block.count; ++i, t += sizeof(P) / sizeof(double)) {
    const LogitPack<P> target(block, t);
    utility[i] = target.a - target.b * pack::load<P>(block.coverage + t);
    top = pack::max(utility[i], top);
  }
  return pack::largest_of(top);
}

GW_INLINE double shifted_price(Prices prices, double shift) {
  return pack::exp(pack::min(prices.log_price - shift, largest_log_price));
}

}  // namespace

// Each function is a few short loops rather than one long one, so that the processor can overlap the packs.

template <Index Width>
void LogitKernels<Width>::find_log_gains(LogitBlock block, double* log_gains) {
  for (Index t = 0; t < block.count; t += Width) {
    const LogitPack<pack::Pack<Width>> target(block, t);
    pack::store(log_gains + t, pack::log(target.s) + target.a);
  }
}

template <Index Width>
void LogitKernels<Width>::choose(LogitBlock block, const double* log_gains, Prices prices, LogitSums& sums) {
  using P = pack::Pack<Width>;
  constexpr Index packs = LogitBlock::capacity / Width;
  P k[packs];
  P argument[packs];
  pack::Omega<P> omega[packs];

  const auto log_gain = [&](Index t) { return pack::load<P>(log_gains + t) - prices.log_price; };

  for (Index i = 0, t = 0; t < block.count; ++i, t += Width) {
    const LogitPack<P> target(block, t);
    k[i] = (target.p - prices.level) / target.s;
    argument[i] = (1.0 - target.b * k[i]) - log_gain(t);
    omega[i].log = pack::rough_log_omega(argument[i]);
  }
  for (Index i = 0; i < block.count / Width; ++i) omega[i].value = pack::exp(omega[i].log);
  for (Index i = 0; i < block.count / Width; ++i) {
    omega[i] = pack::refine_omega(argument[i], omega[i].log, omega[i].value);
  }

  Demand<Width> demand;
  pack::LaneSum<Width> unpriced_coverage;
  for (Index i = 0, t = 0; t < block.count; ++i, t += Width) {
    const LogitPack<P> target(block, t);
    const P z = omega[i].value;
    const P inverse_b = 1.0 / target.b;
    // Two forms of one number: the first cancels when z is large, and the second fails at a price of 0.
    const P direct = (1.0 - z) * inverse_b - k[i];
    const P by_logs = (log_gain(t) + omega[i].log) * inverse_b;
    const P wanted = z < 0.5 ? direct : by_logs;
    const P x = target.within_limits(wanted);
    const P sz = target.s * z;
    pack::store(block.coverage + t, x);
    demand.add(t, x, x == wanted ? inverse_b / (target.s + sz) : P{}, target.b, sz);
    unpriced_coverage.add(t, target.within_limits(inverse_b - k[i]));
  }
  demand.store(sums);
  sums.unpriced_coverage = unpriced_coverage.total();
  sums.unsettled = 0;
}

template <Index Width>
void LogitKernels<Width>::sketch(LogitBlock block, Prices prices, LogitSums& sums) {
  using P = pack::Pack<Width>;
  constexpr Index packs = LogitBlock::capacity / Width;
  P k[packs];
  P log_gain[packs];
  P argument[packs];
  P log_z[packs];
  P z[packs];

  for (Index i = 0, t = 0; t < block.count; ++i, t += Width) {
    const LogitPack<P> target(block, t);
    log_gain[i] = (pack::closer_log(target.s) + target.a) - prices.log_price;
    k[i] = (target.p - prices.level) / target.s;
    argument[i] = (1.0 - target.b * k[i]) - log_gain[i];
  }
  for (Index i = 0; i < block.count / Width; ++i) log_z[i] = pack::rough_log_omega(argument[i]);
  for (Index i = 0; i < block.count / Width; ++i) z[i] = pack::rough_exp(log_z[i]);
  for (Index i = 0; i < block.count / Width; ++i) log_z[i] += (argument[i] - log_z[i] - z[i]) / (1.0 + z[i]);

  Demand<Width> demand;
  pack::LaneSum<Width> unpriced_coverage;
  for (Index i = 0, t = 0; t < block.count; ++i, t += Width) {
    const LogitPack<P> target(block, t);
    const P inverse_b = 1.0 / target.b;
    const P wanted = (log_gain[i] + log_z[i]) * inverse_b;
    const P x = target.within_limits(wanted);
    const P sz = target.s * z[i];
    pack::store(block.coverage + t, x);
    demand.add(t, x, x == wanted ? inverse_b / (target.s + sz) : P{}, target.b, sz);
    unpriced_coverage.add(t, target.within_limits(inverse_b - k[i]));
  }
  demand.store(sums);
  sums.unpriced_coverage = unpriced_coverage.total();
  sums.unsettled = infinity;
}

// With e the weight at x, the maximiser is x + d / b, where d + q (exp(d) - 1 - d) = h'(x) / (s e + mu) and
// q = mu / (s e + mu).
template <Index Width>
void LogitKernels<Width>::follow(LogitBlock block, Prices prices, LogitSums& sums) {
  using P = pack::Pack<Width>;
  P steps[LogitBlock::capacity / Width];

  // Any higher price gives the same steps, and its square could overflow.
  const double price = pack::min(shifted_price(prices, sums.shift), 1e100);
  for (Index i = 0, t = 0; t < block.count; ++i, t += Width) {
    const LogitPack<P> target(block, t);
    const P e = pack::load<P>(block.weight + t);
    const P slope = e * target.sz(prices, pack::load<P>(block.coverage + t)) - price;
    const P size = target.s * e + price;
    // Unchecked, Halley's correction would change the sign of a long step down.
    const P halley = size * size + pack::max(0.5 * price * slope, -0.5 * (size * size));
    steps[i] = slope * size / (target.b * halley);
  }

  Demand<Width> demand;
  pack::LaneSum<Width> unsettled;
  for (Index i = 0, t = 0; t < block.count; ++i, t += Width) {
    const LogitPack<P> target(block, t);
    const P before = pack::load<P>(block.coverage + t);
    const P wanted = before + steps[i];
    const P x = target.within_limits(wanted);
    const P sz = pack::abs(target.sz(prices, x));
    const P d = target.b * steps[i];
    pack::store(block.coverage + t, x);
    demand.add(t, x, x == wanted ? 1.0 / (target.b * (target.s + sz)) : P{}, target.b, sz);
    unsettled.add(t, pack::abs(x - before) * (d * d));
  }
  demand.store(sums);
  sums.unpriced_coverage = infinity;
  sums.unsettled = unsettled.total();
}

template <Index Width>
void LogitKernels<Width>::weigh_roughly(LogitBlock block, Prices prices, LogitSums& sums) {
  using P = pack::Pack<Width>;
  P utility[LogitBlock::capacity / Width];
  const double shift = find_utilities(block, utility);

  pack::LaneSum<Width> weight;
  pack::LaneSum<Width> excess;
  for (Index i = 0, t = 0; t < block.count; ++i, t += Width) {
    const P e = pack::rough_exp(utility[i] - shift);
    pack::store(block.weight + t, e);
    weight.add(t, e);
    excess.add(t, e * LogitPack<P>(block, t).above(prices, pack::load<P>(block.coverage + t)));
  }
  sums.shift = shift;
  sums.weight = weight.total();
  sums.excess = excess.total();
  sums.error_bound = 0;
}

template <Index Width>
void LogitKernels<Width>::weigh(LogitBlock block, Prices prices, LogitSums& sums) {
  using P = pack::Pack<Width>;
  P utility[LogitBlock::capacity / Width];
  const double shift = find_utilities(block, utility);
  // The floor adds less than 1e-304 to a weight, and the bound allows far more for the heaviest one's
  // rounding.
  for (Index i = 0, t = 0; t < block.count; ++i, t += Width)
    pack::store(block.weight + t, pack::floored_exp(utility[i] - shift));

  pack::LaneSum<Width> weight;
  pack::LaneSum<Width> excess;
  pack::LaneSum<Width> roundings;
  for (Index i = 0, t = 0; t < block.count; ++i, t += Width) {
    const P e = pack::load<P>(block.weight + t);
    const P above = LogitPack<P>(block, t).above(prices, pack::load<P>(block.coverage + t));
    weight.add(t, e);
    excess.add(t, e * above);
    // a and -b x are both at most 0, so their rounding is in proportion to the utility.
    roundings.add(t, e * (8.0 + pack::abs(above) * (40.0 - 2.0 * utility[i])));
  }
  sums.shift = shift;
  sums.weight = weight.total();
  sums.excess = excess.total();
  sums.error_bound = epsilon * roundings.total();
}

// How much higher h can be than at x. While z > -1, h is concave from the lower limit up to its maximum, with
// a curvature that gives h'^2 / (b (s e + min(h' + mu, mu))) as well as |h'| times the room to move.
template <Index Width>
void LogitKernels<Width>::prove(LogitBlock block, Prices prices, LogitSums& sums) {
  using P = pack::Pack<Width>;
  const double price = shifted_price(prices, sums.shift);
  pack::LaneSum<Width> shortfall;
  for (Index t = 0; t < block.count; t += Width) {
    const LogitPack<P> target(block, t);
    const P e = pack::load<P>(block.weight + t);
    const P x = pack::load<P>(block.coverage + t);
    const P sz = target.sz(prices, x);
    const P slope = e * sz - price;
    const P room = slope > 0.0 ? target.highest - x : x - target.lowest;
    const P curvature = target.b * (target.s * e + pack::min(e * sz, pack::all<P>(price)));
    const P missed = pack::abs(slope) * pack::min(pack::abs(slope / curvature), room);
    const P unproved = sz + target.s > 0.0 ? P{} : room * 1e200;
    shortfall.add(t, missed + unproved);
  }
  sums.error_bound += shortfall.total();
}

template <Index Width>
double LogitKernels<Width>::highest_level(LogitBlock block) {
  using P = pack::Pack<Width>;
  P most{};
  for (Index t = 0; t < block.count; t += Width) {
    const LogitPack<P> target(block, t);
    most = pack::max(target.s * target.highest + target.p, most);
  }
  return pack::largest_of(most);
}

template struct LogitKernels<GW_KERNEL_WIDTH>;

}  // namespace gw

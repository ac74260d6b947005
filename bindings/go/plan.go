package gamewarden

// #include <gamewarden.h>
import "C"

import "context"

// Plan is the best coverage. It earns Value, and no coverage earns more than Bound.
type Plan struct {
	Coverage, AttackProbability []float64
	Value, Bound                float64
	Outcome                     Outcome
	Warnings                    []*Error
}

// Solve finds the best coverage against any model.
func (g *Game) Solve(ctx context.Context, m *Model, options ...Option) (*Plan, error) {
	return run(func(c *call) *Plan {
		game, model, chosen := reading(c, g), reading(c, m), c.options(ctx, options)
		plan := output(c, func(out **C.gw_plan, e *C.gw_error) C.gw_status {
			return C.gw_solve(game, model, chosen, out, e)
		})
		defer C.gw_plan_destroy(plan)
		targets := C.gw_plan_targets(plan)
		return &Plan{
			Coverage: c.numbers(targets, func(out *C.double, count C.size_t, e *C.gw_error) C.gw_status {
				return C.gw_plan_coverage(plan, out, count, e)
			}),
			AttackProbability: c.numbers(targets, func(out *C.double, count C.size_t, e *C.gw_error) C.gw_status {
				return C.gw_plan_attack_probability(plan, out, count, e)
			}),
			Value:   float64(C.gw_plan_value(plan)),
			Bound:   float64(C.gw_plan_bound(plan)),
			Outcome: Outcome(C.gw_plan_outcome(plan)),
			Warnings: c.warnings(C.gw_plan_warnings(plan), func(i C.size_t, out, e *C.gw_error) C.gw_status {
				return C.gw_plan_warning(plan, i, out, e)
			}),
		}
	})
}

// Evaluate gives what a coverage earns.
func (g *Game) Evaluate(ctx context.Context, m *Model, coverage []float64, options ...Option) (float64, error) {
	return run(func(c *call) float64 {
		game, model, chosen := reading(c, g), reading(c, m), c.options(ctx, options)
		return float64(output(c, func(out *C.double, e *C.gw_error) C.gw_status {
			return C.gw_evaluate(game, model, reals(coverage), length(coverage), chosen, out, e)
		}))
	})
}

// Predict says where the attacks go under a coverage.
func (g *Game) Predict(ctx context.Context, m *Model, coverage []float64, options ...Option) ([]float64, error) {
	return run(func(c *call) []float64 {
		game, model, chosen := reading(c, g), reading(c, m), c.options(ctx, options)
		shares := make([]float64, len(coverage))
		c.do(func(e *C.gw_error) C.gw_status {
			return C.gw_predict(game, model, reals(coverage), length(coverage), chosen, reals(shares), e)
		})
		return shares
	})
}

// Attacks counts those on each target, and how many of them failed.
type Attacks struct{ Attacks, Caught []float64 }

// Simulate draws a total of attacks from the seed.
func (g *Game) Simulate(ctx context.Context, m *Model, coverage []float64, total int64, options ...Option) (Attacks, error) {
	return run(func(c *call) Attacks {
		game, model, chosen := reading(c, g), reading(c, m), c.options(ctx, options)
		attacks, caught := make([]float64, len(coverage)), make([]float64, len(coverage))
		c.do(func(e *C.gw_error) C.gw_status {
			return C.gw_simulate(game, model, reals(coverage), length(coverage), C.int64_t(total), chosen, reals(attacks), reals(caught), e)
		})
		return Attacks{attacks, caught}
	})
}

// Commitment is the leader's best strategy, the follower's response to it, and what she earns.
type Commitment struct {
	Strategy []float64
	Response int
	Value    float64
}

// Commit solves any leader-follower game. Each player's payoffs have a row for each of the leader's actions.
func Commit(ctx context.Context, leader, follower [][]float64, options ...Option) (Commitment, error) {
	return run(func(c *call) Commitment {
		rows, columns, chosen := len(leader), width(leader), c.options(ctx, options)
		hers, his := flattened(c, "leader", leader, rows, columns), flattened(c, "follower", follower, rows, columns)
		strategy, response := make([]float64, rows), C.size_t(0)
		value := output(c, func(out *C.double, e *C.gw_error) C.gw_status {
			return C.gw_commit(C.size_t(rows), C.size_t(columns), reals(hers), reals(his), chosen, reals(strategy), &response, out, e)
		})
		return Commitment{strategy, int(response), float64(value)}
	})
}

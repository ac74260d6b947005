package gamewarden

// #include <gamewarden.h>
import "C"

import (
	"context"
	"unsafe"
)

// Planner is asked for its next patrols, and told what they saw.
type Planner handle[*C.gw_planner]

func newPlanner(raw *C.gw_planner) *Planner {
	return &Planner{own(raw, bytesOfPlanner(raw), func(raw *C.gw_planner) { C.gw_planner_destroy(raw) })}
}

// Close frees it, once the calls that use it have returned.
func (p *Planner) Close() error { return cellOf(p).close() }

// Method is how a planner chooses.
type Method int32

// NewRestlessPlanner plans so many patrols a round among the arms.
func NewRestlessPlanner(ctx context.Context, method Method, arms []*Arm, patrols int, discount float64, options ...Option) (*Planner, error) {
	return run(func(c *call) *Planner {
		held, count, chosen := c.arms(arms), c.size("patrols", patrols), c.options(ctx, options)
		return newPlanner(output(c, func(out **C.gw_planner, e *C.gw_error) C.gw_status {
			return C.gw_planner_create_restless(C.gw_method(method), length(arms), held, count, C.double(discount), chosen, out, e)
		}))
	})
}

// Conservation is the resource conservation game.
type Conservation struct {
	Penalty []float64   // what the extractor gets when he is caught at each site: a negative number
	Levels  int         // a site is worth from 1 to this
	Prior   [][]float64 // a row for each site, or nil for uniform
	Lambda  float64     // his rationality, which is infinite for a best response
	Horizon int         // all the rounds of the game
}

// NewExtractionPlanner protects sites whose worth only the extractor knows.
func NewExtractionPlanner(method Method, game Conservation, options ...Option) (*Planner, error) {
	return run(func(c *call) *Planner {
		levels, horizon, chosen := c.size("levels", game.Levels), c.size("horizon", game.Horizon), c.options(context.Background(), options)
		var prior *C.double
		if game.Prior != nil {
			prior = reals(flattened(c, "prior", game.Prior, len(game.Penalty), game.Levels))
		}
		return newPlanner(output(c, func(out **C.gw_planner, e *C.gw_error) C.gw_status {
			return C.gw_planner_create_extraction(C.gw_method(method), length(game.Penalty), levels, reals(game.Penalty), prior, C.double(game.Lambda), horizon, chosen, out, e)
		}))
	})
}

// LoadPlanner gives one that goes on exactly as the one that was saved.
func LoadPlanner(saved []byte) (*Planner, error) {
	return run(func(c *call) *Planner {
		buffer := unsafe.Pointer(first(append([]byte(nil), saved...)))
		return newPlanner(output(c, func(out **C.gw_planner, e *C.gw_error) C.gw_status {
			return C.gw_planner_load(buffer, length(saved), out, e)
		}))
	})
}

// MarshalBinary saves it, in the same bytes on every platform.
func (p *Planner) MarshalBinary() ([]byte, error) {
	return run(func(c *call) []byte {
		planner := reading(c, p)
		return c.bytes(func(out unsafe.Pointer, capacity C.size_t, size *C.size_t, e *C.gw_error) C.gw_status {
			return C.gw_planner_save(planner, out, capacity, size, e)
		})
	})
}

// Clone gives a copy that goes on exactly as this one.
func (p *Planner) Clone() (*Planner, error) {
	return run(func(c *call) *Planner {
		planner := reading(c, p)
		return newPlanner(output(c, func(out **C.gw_planner, e *C.gw_error) C.gw_status {
			return C.gw_planner_clone(planner, out, e)
		}))
	})
}

// Method says how it chooses.
func (p *Planner) Method() Method {
	return get(cellOf(p), func(raw *C.gw_planner) Method { return Method(C.gw_planner_method(raw)) })
}

// Sites counts them.
func (p *Planner) Sites() int {
	return get(cellOf(p), func(raw *C.gw_planner) int { return int(C.gw_planner_sites(raw)) })
}

// Patrols counts those that it advises in each round.
func (p *Planner) Patrols() int {
	return get(cellOf(p), func(raw *C.gw_planner) int { return int(C.gw_planner_patrols(raw)) })
}

// Horizon counts the rounds that it looks at, or is 0.
func (p *Planner) Horizon() int {
	return get(cellOf(p), func(raw *C.gw_planner) int { return int(C.gw_planner_horizon(raw)) })
}

// Rounds counts those observed so far.
func (p *Planner) Rounds() int {
	return get(cellOf(p), func(raw *C.gw_planner) int { return int(C.gw_planner_rounds(raw)) })
}

// SetNames gives names that are saved with it.
func (p *Planner) SetNames(names []string) error {
	return act(func(c *call) {
		planner, texts := writing(c, p), c.names(names)
		c.do(func(e *C.gw_error) C.gw_status {
			return C.gw_planner_set_names(planner, texts, length(names), e)
		})
		holds(c, p, "names", bytesOfNames(names))
	})
}

// SiteName fails if it has no names.
func (p *Planner) SiteName(site int) (string, error) {
	return run(func(c *call) string {
		planner, index := reading(c, p), c.size("site", site)
		return c.text(func(out *C.char, capacity C.size_t, size *C.size_t, e *C.gw_error) C.gw_status {
			return C.gw_planner_site_name(planner, index, out, capacity, size, e)
		})
	})
}

// Advice holds the sites to patrol in rising order, and what every site was judged by.
type Advice struct {
	Sites    []int
	Values   []float64
	Warnings []*Error
}

// Next advises on the coming round.
func (p *Planner) Next(ctx context.Context, options ...Option) (Advice, error) {
	return run(func(c *call) Advice {
		planner, chosen := writing(c, p), c.options(ctx, options)
		sites := make([]C.size_t, C.gw_planner_patrols(planner))
		c.do(func(e *C.gw_error) C.gw_status {
			return C.gw_planner_next(planner, chosen, first(sites), length(sites), e)
		})
		values := c.numbers(C.gw_planner_sites(planner), func(out *C.double, count C.size_t, e *C.gw_error) C.gw_status {
			return C.gw_planner_values(planner, out, count, e)
		})
		return Advice{ints(sites), values, c.warnings(C.gw_planner_warnings(planner), func(i C.size_t, out, e *C.gw_error) C.gw_status {
			return C.gw_planner_warning(planner, i, out, e)
		})}
	})
}

// GroupedWarnings gives the last advice's warnings, with one for all the sites that are not indexable.
func (p *Planner) GroupedWarnings() ([]*Error, error) {
	return run(func(c *call) []*Error {
		planner := reading(c, p)
		return c.warnings(C.gw_planner_grouped_warnings(planner), func(i C.size_t, out, e *C.gw_error) C.gw_status {
			return C.gw_planner_grouped_warning(planner, i, out, e)
		})
	})
}

// Observe ends the round, with the level seen at each site patrolled; in the conservation game, the site attacked.
func (p *Planner) Observe(sites, observations []int) error {
	return act(func(c *call) {
		c.expect("observations", len(observations), len(sites))
		planner, patrolled, seen := writing(c, p), c.sizes("sites", sites), c.sizes("observations", observations)
		c.do(func(e *C.gw_error) C.gw_status {
			return C.gw_planner_observe(planner, patrolled, seen, length(sites), e)
		})
	})
}

// Rewards is what simulated runs earned.
type Rewards struct {
	Mean, StandardError float64
	ByRun               []float64
}

// Simulate plays copies of it. With the same seed all planners meet the same worlds.
func (p *Planner) Simulate(ctx context.Context, rounds, runs int, options ...Option) (Rewards, error) {
	return run(func(c *call) Rewards {
		planner, long, many, chosen := reading(c, p), c.size("rounds", rounds), c.size("runs", runs), c.options(ctx, options)
		mean, spread, byRun := C.double(0), C.double(0), []float64(nil)
		if many <= mostRuns {
			byRun = make([]float64, many)
		} else {
			c.fail(refusal(ErrTooLarge, "runs", "%d is above the limit of %d", runs, mostRuns))
		}
		c.do(func(e *C.gw_error) C.gw_status {
			return C.gw_planner_simulate(planner, long, many, chosen, &mean, &spread, reals(byRun), e)
		})
		return Rewards{float64(mean), float64(spread), byRun}
	})
}

// Arm gives a restless site's, with its present belief.
func (p *Planner) Arm(site int) (*Arm, error) {
	return run(func(c *call) *Arm {
		planner, index := reading(c, p), c.size("site", site)
		return newArm(output(c, func(out **C.gw_arm, e *C.gw_error) C.gw_status {
			return C.gw_planner_arm(planner, index, out, e)
		}))
	})
}

// Bound gives the most that any policy can expect from this many rounds of the restless sites, or more.
func (p *Planner) Bound(ctx context.Context, rounds int, options ...Option) (float64, error) {
	return run(func(c *call) float64 {
		planner, long, chosen := reading(c, p), c.size("rounds", rounds), c.options(ctx, options)
		return float64(output(c, func(out *C.double, e *C.gw_error) C.gw_status {
			return C.gw_planner_bound(planner, long, chosen, out, e)
		}))
	})
}

// Tabulate gives a Whittle planner tables of its indices, to this share of the rewards' range.
func (p *Planner) Tabulate(ctx context.Context, accuracy float64, options ...Option) error {
	return act(func(c *call) {
		planner, chosen := writing(c, p), c.options(ctx, options)
		c.do(func(e *C.gw_error) C.gw_status {
			return C.gw_planner_tabulate(planner, C.double(accuracy), chosen, e)
		})
		holds(c, p, "tables", bytesOfPlanner(planner))
	})
}

// Posterior holds the probability of each level by site, and the largest standard error among them.
type Posterior struct {
	Marginals    [][]float64
	Disagreement float64
}

// Posterior says what the conservation game has shown of the sites' worth.
func (p *Planner) Posterior(ctx context.Context, options ...Option) (Posterior, error) {
	return run(func(c *call) Posterior {
		planner, chosen, disagreement := reading(c, p), c.options(ctx, options), C.double(0)
		levels := C.gw_planner_levels(planner)
		shares := c.numbers(C.gw_planner_sites(planner)*levels, func(out *C.double, count C.size_t, e *C.gw_error) C.gw_status {
			return C.gw_planner_posterior(planner, chosen, &disagreement, out, count, e)
		})
		return Posterior{inRows(shares, levels), float64(disagreement)}
	})
}

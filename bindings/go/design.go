package gamewarden

// #include <gamewarden.h>
import "C"

import "context"

// Design holds the coverages to play, and the attacks to observe under each.
type Design struct {
	Strategies    [][]float64
	AttacksNeeded float64
	Warnings      []*Error
}

func (c *call) design(raw *C.gw_design) *Design {
	defer C.gw_design_destroy(raw)
	design := &Design{AttacksNeeded: float64(C.gw_design_attacks_needed(raw))}
	for k := C.size_t(0); k < C.gw_design_strategies(raw); k++ {
		design.Strategies = append(design.Strategies, c.numbers(C.gw_design_targets(raw), func(out *C.double, count C.size_t, e *C.gw_error) C.gw_status {
			return C.gw_design_coverage(raw, k, out, count, e)
		}))
	}
	design.Warnings = c.warnings(C.gw_design_warnings(raw), func(i C.size_t, out, e *C.gw_error) C.gw_status {
		return C.gw_design_warning(raw, i, out, e)
	})
	return design
}

func (c *call) guess(m *Model) *C.gw_model {
	if m == nil {
		return nil
	}
	return reading(c, m)
}

// DesignPolynomial chooses the trials that reveal utilities of a degree. The guess sizes the samples, and may be nil.
func (g *Game) DesignPolynomial(ctx context.Context, guess *Model, degree int, utilityError, confidence float64, options ...Option) (*Design, error) {
	return run(func(c *call) *Design {
		game, model, order, chosen := reading(c, g), c.guess(guess), c.size("degree", degree), c.options(ctx, options)
		return c.design(output(c, func(out **C.gw_design, e *C.gw_error) C.gw_status {
			return C.gw_design_polynomial(game, model, order, C.double(utilityError), C.double(confidence), chosen, out, e)
		}))
	})
}

// DesignLipschitz does the same for utilities no steeper than a slope.
func (g *Game) DesignLipschitz(ctx context.Context, guess *Model, slope, utilityError, confidence float64, options ...Option) (*Design, error) {
	return run(func(c *call) *Design {
		game, model, chosen := reading(c, g), c.guess(guess), c.options(ctx, options)
		return c.design(output(c, func(out **C.gw_design, e *C.gw_error) C.gw_status {
			return C.gw_design_lipschitz(game, model, C.double(slope), C.double(utilityError), C.double(confidence), chosen, out, e)
		}))
	})
}

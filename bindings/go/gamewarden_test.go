package gamewarden

import (
	"context"
	"errors"
	"math"
	"sync"
	"testing"
)

var ctx = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func failure[T any](_ T, err error) error { return err }

func near(t *testing.T, got, wanted, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-wanted) <= tolerance) {
		t.Errorf("got %v, wanted %v", got, wanted)
	}
}

func is(t *testing.T, wanted error, got ...error) {
	t.Helper()
	for i, err := range got {
		if !errors.Is(err, wanted) {
			t.Errorf("%d: got %v, wanted %v", i, err, wanted)
		}
	}
}

func twoTargets() *Game {
	return must(NewGame(1, Payoffs{[]float64{2, 5}, []float64{-4, -5}}, Payoffs{}))
}

func slow() *Arm {
	return must(NewArm(Dynamics{
		[][]float64{{0.95, 0.05}, {0.05, 0.95}}, [][]float64{{0.99, 0.01}, {0.1, 0.9}},
		[][]float64{{0.9, 0.1}, {0.2, 0.8}}, []float64{0, 1},
	}, []float64{0.5, 0.5}))
}

func TestBadInputIsAnError(t *testing.T) {
	var fault *Error
	err := failure(NewGame(1, Payoffs{[]float64{1, 3}, []float64{0, 4}}, Payoffs{}))
	if !errors.As(err, &fault) || fault.Index != 1 || err.Error() != "attacker_penalty[1]: 4 is above the reward, 3" {
		t.Error(err)
	}
	is(t, ErrInvalidValue, err, failure(NewSUQR([]Weight{{"a\x00b", 1}})), failure(NewHistory([]Row{{Target: -1}})))
	is(t, ErrWrongLength,
		failure(NewGame(1, Payoffs{}, Payoffs{})),
		failure(NewGame(1, Payoffs{[]float64{1, 2}, []float64{0}}, Payoffs{})),
		failure(twoTargets().Predict(ctx, must(NewRational()), nil)),
		failure(Commit(ctx, [][]float64{{1, 2}, {3}}, nil)),
		failure(NewArm(must(slow().Dynamics()), []float64{1})),
		twoTargets().SetIntervals(Payoffs{}, Payoffs{}),
	)
	is(t, ErrCorrupt, failure(LoadPlanner(nil)))
}

func TestClosedAndNilHandles(t *testing.T) {
	game, model := twoTargets(), must(NewRational())
	is(t, nil, game.Close(), game.Close(), (*Game)(nil).Close())
	for _, closed := range []*Game{game, nil, {}} {
		is(t, ErrClosed, failure(closed.Solve(ctx, model)), closed.SetResources(1))
		near(t, float64(closed.Targets()), 0, 0)
	}
	is(t, ErrClosed, failure(Indices(ctx, []*Arm{slow(), nil}, 0.9)))
}

func TestCancelAndPanic(t *testing.T) {
	running, cancel := context.WithCancel(ctx)
	defer cancel()
	for i := 0; i < 2; i++ {
		err := failure(twoTargets().Solve(running, must(NewQR(1)), WithProgress(func(float64) Answer { cancel(); return Continue })))
		is(t, context.Canceled, err)
		is(t, ErrCancelled, err)
	}
	defer func() {
		if recover() != "mine" {
			t.Error("the panic was lost")
		}
	}()
	_, _ = twoTargets().Solve(ctx, must(NewQR(1)), WithProgress(func(float64) Answer { panic("mine") }))
}

func TestOneHandleInManyGoroutines(t *testing.T) {
	arm := slow()
	planner := must(NewRestlessPlanner(ctx, Myopic, []*Arm{arm, arm}, 1, 0.9))
	game, model := twoTargets(), must(NewQR(1))
	var group sync.WaitGroup
	for i := 0; i < 16; i++ {
		group.Add(1)
		go func(closes bool) {
			defer group.Done()
			for round := 0; round < 50; round++ {
				is(t, nil, planner.Observe(must(planner.Next(ctx)).Sites, []int{1}))
				for _, err := range []error{game.SetResources(1), failure(game.Solve(ctx, model))} {
					if err != nil {
						is(t, ErrClosed, err)
					}
				}
			}
			if closes {
				is(t, nil, game.Close())
			}
		}(i == 3)
	}
	group.Wait()
	near(t, float64(planner.Rounds()), 800, 0)
}

func TestFitsAndDoubt(t *testing.T) {
	fit := must(must(NewHistory([]Row{{0, 0, 0, 30}, {0, 1, 1, 10}})).FitSUQR(ctx, []string{"coverage"}, WithThreads(2)))
	weights := must(must(LoadModel(must(must(fit.Model()).MarshalBinary()))).Weights())
	near(t, weights[0].Value, -math.Log(3), 1e-9)
	near(t, must(fit.Covariance(ModelVariance))[0][0], 1.0/30+0.1, 1e-9)
	if weights[0].Term != "coverage" || fit.Outcome() != Converged {
		t.Error(weights, fit.Outcome())
	}

	game := twoTargets()
	is(t, nil, game.SetIntervals(Payoffs{[]float64{2, 5}, []float64{-4, -5}}, Payoffs{[]float64{3, 7}, []float64{-1, -3}}))
	near(t, must(game.MinimiseRegret(ctx, must(NewRational()))).Value, 0.74267, 1e-4)
	near(t, must(Commit(ctx, [][]float64{{2, 4}, {1, 3}}, [][]float64{{1, 0}, {0, 1}})).Value, 3.5, 1e-12)
}

func TestPlanners(t *testing.T) {
	near(t, must(Indices(ctx, []*Arm{slow()}, 0.9))[0].Value, 0.583437, 1e-4)
	fit := must(FitPatrols(ctx, [][]int32{{0, NotPatrolled, 1, 1}}, 1, []float64{0, 1}))
	near(t, must(fit.Arms[0].Dynamics()).Observation[0][1], 2.0/3, 1e-15)

	planner := must(NewExtractionPlanner(Exact, Conservation{[]float64{-10, -10, -10}, 5, nil, 0.5, 8}))
	for _, encounter := range [][]int{{0, 1}, {1, 2}, {2, 1}} {
		is(t, nil, planner.Observe(encounter[:1], encounter[1:]))
	}
	near(t, must(must(LoadPlanner(must(planner.MarshalBinary()))).Next(ctx)).Values[1], 14.5784805926, 1e-9)
	near(t, must(planner.Posterior(ctx)).Marginals[1][4], 0.285017102514, 1e-10)
	is(t, ErrTooLarge, failure(planner.Simulate(ctx, 1, math.MaxInt)))
}

func TestOneWarningCoversAllSitesThatAreNotIndexable(t *testing.T) {
	odd := must(NewArm(Dynamics{
		[][]float64{{1, 0, 0}, {0.85, 0.05, 0.1}, {0.35, 0.5, 0.15}}, [][]float64{{1, 0, 0}, {0.05, 0.95, 0}, {0.9, 0, 0.1}},
		[][]float64{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, []float64{0, 1, 2},
	}, []float64{0, 0, 1}))
	planner := must(NewRestlessPlanner(ctx, Whittle, []*Arm{slow(), odd, odd}, 1, 0.9))
	each, grouped := must(planner.Next(ctx)).Warnings, must(planner.GroupedWarnings())
	if len(each) != 2 || len(grouped) != 1 || grouped[0].Index != 1 {
		t.Fatal(each, grouped)
	}
	is(t, WarnNotIndexable, each[0], each[1], grouped[0])
}

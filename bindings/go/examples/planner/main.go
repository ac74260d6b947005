// Sends one patrol a day to one of two restless sites, and reports what it saw.
package main

import (
	"context"
	"fmt"
	"log"

	gw "example.org/gamewarden/bindings/go"
)

func rows(quiet, busy float64) [][]float64 { return [][]float64{{1 - quiet, quiet}, {1 - busy, busy}} }

func run(ctx context.Context) error {
	var arms []*gw.Arm
	for _, site := range []gw.Dynamics{
		{Passive: rows(0.05, 0.95), Active: rows(0.01, 0.9), Observation: rows(0.1, 0.8), Reward: []float64{0, 1}},
		{Passive: rows(0.6, 0.9), Active: rows(0.3, 0.6), Observation: rows(0.3, 0.7), Reward: []float64{0, 1}},
	} {
		arm, err := gw.NewArm(site, []float64{0.5, 0.5})
		if err != nil {
			return err
		}
		defer arm.Close()
		arms = append(arms, arm)
	}
	planner, err := gw.NewRestlessPlanner(ctx, gw.Whittle, arms, 1, 0.9)
	if err != nil {
		return err
	}
	defer planner.Close()

	for day, seen := range []int{1, 0, 0, 1, 0} {
		advice, err := planner.Next(ctx)
		if err != nil {
			return err
		}
		site := advice.Sites[0]
		fmt.Printf("day %d: %s, index %.17f\n", day+1, []string{"ridge", "river"}[site], advice.Values[site])
		if err := planner.Observe(advice.Sites, []int{seen}); err != nil {
			return err
		}
	}
	return nil
}

func main() {
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

// Learns a poacher from two simulated seasons, plans two patrols over four sites, and draws a week.
package main

import (
	"context"
	"fmt"
	"log"

	gw "example.org/gamewarden/bindings/go"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	ctx := context.Background()
	sites := []string{"river", "ridge", "marsh", "forest"}
	payoffs := gw.Payoffs{Reward: []float64{8, 3, 6, 5}, Penalty: []float64{-2, -2, -4, -1}}
	patrolled := []float64{0.5, 0.5, 0.5, 0.5, 0.8, 0.2, 0.6, 0.4}

	var rows []gw.Row
	for i, snares := range []float64{52, 7, 24, 17, 14, 35, 17, 34} {
		rows = append(rows, gw.Row{Round: int64(i / 4), Target: i % 4, Coverage: patrolled[i], Attacks: snares})
	}
	history := must(gw.NewHistory(rows))
	defer history.Close()
	must(0, history.AddFeature("attacker_reward", append(payoffs.Reward, payoffs.Reward...)))
	fit := must(history.FitSUQR(ctx, []string{"coverage", "attacker_reward"}))
	defer fit.Close()
	poacher := must(fit.Model())
	defer poacher.Close()

	game := must(gw.NewGame(2, payoffs, gw.Payoffs{}))
	defer game.Close()
	plan := must(game.Solve(ctx, poacher))
	fmt.Printf("value %.17f; no plan earns more than %.17f\n", plan.Value, plan.Bound)

	roster := must(gw.NewRoster(plan.Coverage, [32]byte{42})) // in earnest, 32 secret bytes from crypto/rand
	defer roster.Close()
	for day := int64(1); day <= 7; day++ {
		fmt.Printf("day %d:", day)
		for _, site := range must(roster.Draw(day)) {
			fmt.Print(" ", sites[site])
		}
		fmt.Println()
	}
}

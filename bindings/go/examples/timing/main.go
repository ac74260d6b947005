// Prints the median seconds to solve 10,000 simulated targets, for the benchmark.
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"sort"
	"time"

	gw "example.org/gamewarden/bindings/go"
)

func payoffs(step, sign float64) (values []float64) {
	for t := 1.0; t <= 10_000; t++ {
		values = append(values, sign*(1+9*math.Mod(t*step, 1)))
	}
	return values
}

func main() {
	// A failure here leaves a nil handle, which Solve reports.
	game, _ := gw.NewGame(2000, gw.Payoffs{Reward: payoffs(0.6173, 1), Penalty: payoffs(0.4139, -1)}, gw.Payoffs{})
	model, _ := gw.NewSUQR([]gw.Weight{
		{Term: "coverage", Value: -9.85}, {Term: "attacker_reward", Value: 0.37}, {Term: "attacker_penalty", Value: 0.15},
	})
	times := make([]float64, 1001)
	for i := range times {
		start := time.Now()
		if _, err := game.Solve(context.Background(), model); err != nil {
			log.Fatal(err)
		}
		times[i] = time.Since(start).Seconds()
	}
	sort.Float64s(times)
	fmt.Println(times[500])
}

//! Prints the median seconds to solve 10,000 simulated targets, for the benchmark.

use std::time::Instant;

use gamewarden::{Game, Model, Options, Result};

fn main() -> Result<()> {
    let payoffs = |step: f64, sign: f64| {
        (1..=10_000).map(|t| sign * (1.0 + 9.0 * (f64::from(t) * step).fract())).collect::<Vec<_>>()
    };
    let game = Game::zero_sum(2000.0, &payoffs(0.6173, 1.0), &payoffs(0.4139, -1.0))?;
    let model = Model::suqr(&[("coverage", -9.85), ("attacker_reward", 0.37), ("attacker_penalty", 0.15)])?;
    let mut times = Vec::new();
    for _ in 0..1001 {
        let start = Instant::now();
        game.solve(&model, &Options::new())?;
        times.push(start.elapsed());
    }
    times.sort();
    println!("{}", times[500].as_secs_f64());
    Ok(())
}

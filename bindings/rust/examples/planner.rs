//! Sends one patrol a day to one of two restless sites, and reports what it saw.

use gamewarden::{Arm, Dynamics, Method, Options, Planner, Result};

fn arm(passive: [f64; 2], active: [f64; 2], observation: [f64; 2]) -> Result<Arm> {
    let rows = |highs: [f64; 2]| highs.iter().map(|&high| vec![1.0 - high, high]).collect();
    let dynamics = Dynamics {
        passive: rows(passive),
        active: rows(active),
        observation: rows(observation),
        reward: vec![0.0, 1.0],
    };
    Arm::new(&dynamics, &[0.5, 0.5])
}

fn main() -> Result<()> {
    let arms = [arm([0.05, 0.95], [0.01, 0.9], [0.1, 0.8])?, arm([0.6, 0.9], [0.3, 0.6], [0.3, 0.7])?];
    let mut planner = Planner::restless(Method::Whittle, &arms, 1, 0.9, &Options::new())?;
    for (day, seen) in (1..).zip([1, 0, 0, 1, 0]) {
        let sites = planner.next(&Options::new())?;
        println!("day {day}: {}, index {:.17}", ["ridge", "river"][sites[0]], planner.values()?[sites[0]]);
        planner.observe(&sites, &[seen])?;
    }
    Ok(())
}

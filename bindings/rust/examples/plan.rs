//! Learns a poacher from two simulated seasons, plans two patrols over four sites, and draws a week.

use gamewarden::{Family, Game, History, Options, Result, Roster, Row};

fn main() -> Result<()> {
    let sites = ["river", "ridge", "marsh", "forest"];
    let (reward, penalty) = ([8.0, 3.0, 6.0, 5.0], [-2.0, -2.0, -4.0, -1.0]);
    let patrolled = [0.5, 0.5, 0.5, 0.5, 0.8, 0.2, 0.6, 0.4];
    let snares = [52.0, 7.0, 24.0, 17.0, 14.0, 35.0, 17.0, 34.0];

    let rows: Vec<_> = (0..8)
        .map(|i| Row { round: i as i64 / 4, target: i % 4, coverage: patrolled[i], attacks: snares[i] })
        .collect();
    let mut history = History::new(&rows)?;
    history.add_feature("attacker_reward", &reward.repeat(2))?;
    let poacher = history.fit(Family::Suqr(&["coverage", "attacker_reward"]), &Options::new())?.model()?;

    let plan = Game::zero_sum(2.0, &reward, &penalty)?.solve(&poacher, &Options::new())?;
    println!("value {:.17}; no plan earns more than {:.17}", plan.value, plan.bound);

    let mut key = [0; 32]; // in earnest, 32 secret bytes from the system
    key[0] = 42;
    let roster = Roster::new(&plan.coverage, &key)?;
    for day in 1..=7 {
        let patrols: Vec<_> = roster.draw(day)?.into_iter().map(|site| sites[site]).collect();
        println!("day {day}: {}", patrols.join(" "));
    }
    Ok(())
}

use std::panic::catch_unwind;

use gamewarden::*;

fn two_targets() -> Game {
    Game::zero_sum(1.0, &[2.0, 5.0], &[-4.0, -5.0]).unwrap()
}

fn slow() -> Arm {
    let (passive, active) =
        (vec![vec![0.95, 0.05], vec![0.05, 0.95]], vec![vec![0.99, 0.01], vec![0.1, 0.9]]);
    Arm::new(
        &Dynamics {
            passive,
            active,
            observation: vec![vec![0.9, 0.1], vec![0.2, 0.8]],
            reward: vec![0.0, 1.0],
        },
        &[0.5, 0.5],
    )
    .unwrap()
}

#[test]
fn errors_keep_their_place_and_lengths_are_checked() {
    let error = Game::zero_sum(1.0, &[1.0, 3.0], &[0.0, 4.0]).unwrap_err();
    assert_eq!((error.code, error.index), (Code::InvalidValue, Some(1)));
    assert_eq!(error.to_string(), "attacker_penalty[1]: 4 is above the reward, 3");
    for error in [
        Game::zero_sum(1.0, &[], &[]).unwrap_err(),
        Game::zero_sum(1.0, &[1.0, 2.0], &[0.0]).unwrap_err(),
        two_targets().predict(&Model::rational().unwrap(), &[], &Options::new()).unwrap_err(),
        commit(&[vec![1.0, 2.0], vec![3.0]], &[vec![1.0], vec![2.0]], &Options::new()).unwrap_err(),
        Arm::new(&slow().dynamics().unwrap(), &[1.0]).unwrap_err(),
    ] {
        assert_eq!(error.code, Code::WrongLength);
    }
    assert_eq!(Model::suqr(&[("a\0b", 1.0)]).unwrap_err().code, Code::InvalidValue);
    assert_eq!(Model::load(&[]).unwrap_err().code, Code::Corrupt);
}

#[test]
fn a_callback_can_cancel_or_panic() {
    let solve = |options: Options| two_targets().solve(&Model::qr(1.0).unwrap(), &options);
    assert_eq!(solve(Options::new().progress(|_| Progress::Cancel)).unwrap_err().code, Code::Cancelled);
    let panic = catch_unwind(|| solve(Options::new().progress(|_| panic!("mine")))).unwrap_err();
    assert_eq!(panic.downcast_ref::<&str>(), Some(&"mine"));
}

#[test]
fn threads_share_handles() {
    let (game, model) = (two_targets(), Model::qr(1.0).unwrap());
    let solve = || game.solve(&model, &Options::new().threads(2)).unwrap();
    std::thread::scope(|scope| assert_eq!(scope.spawn(solve).join().unwrap(), solve()));
}

#[test]
fn fits_and_models() -> Result<()> {
    let row = |target, coverage, attacks| Row { round: 0, target, coverage, attacks };
    let fit = History::new(&[row(0, 0.0, 30.0), row(1, 1.0, 10.0)])?
        .fit(Family::Suqr(&["coverage"]), &Options::new())?;
    let weights = Model::load(&fit.model()?.save()?)?.weights()?;
    assert!(weights[0].0 == "coverage" && (weights[0].1 + 3f64.ln()).abs() < 1e-9);
    assert!((fit.covariance(Variance::Model)?[0][0] - (1.0 / 30.0 + 0.1)).abs() < 1e-9);
    let (lower, upper) = fit.intervals(Variance::Model, 0.95)?[0];
    assert!(lower < weights[0].1 && weights[0].1 < upper);
    Ok(())
}

#[test]
fn doubt() -> Result<()> {
    let mut game = two_targets();
    game.set_intervals(
        Payoffs { reward: &[2.0, 5.0], penalty: &[-4.0, -5.0] },
        Payoffs { reward: &[3.0, 7.0], penalty: &[-1.0, -3.0] },
    )?;
    assert!((game.minimise_regret(&Model::rational()?, &Options::new())?.value - 0.74267).abs() < 1e-4);
    assert_eq!(commit(&[[2.0, 4.0], [1.0, 3.0]], &[[1.0, 0.0], [0.0, 1.0]], &Options::new())?.value, 3.5);
    Ok(())
}

#[test]
fn planners() -> Result<()> {
    assert!((Arm::indices(&[slow()], 0.9, &Options::new())?[0].value - 0.583437).abs() < 1e-4);
    assert!((slow().solve(0.9, 0.5, &Options::new())?.evaluate(&[0.5, 0.5])?.0 - 5.261175).abs() < 1e-5);
    assert_eq!(
        Arm::fit(&[[Some(0), None, Some(1), Some(1)]], 1, &[0.0, 1.0], &Options::new())?.arms[0]
            .dynamics()?
            .observation[0][1],
        2.0 / 3.0
    );

    let game = Conservation { penalty: vec![-10.0; 3], levels: 5, prior: None, lambda: 0.5, horizon: 8 };
    let mut planner = Planner::extraction(Method::Exact, &game, &Options::new())?;
    for (protected, attacked) in [(0, 1), (1, 2), (2, 1)] {
        planner.observe(&[protected], &[attacked])?;
    }
    assert_eq!(Planner::load(&planner.save()?)?.next(&Options::new())?, [1]);
    assert!((planner.posterior(&Options::new())?.marginals[1][4] - 0.285017102514).abs() < 1e-10);
    assert_eq!(planner.simulate(1, usize::MAX, &Options::new()).unwrap_err().code, Code::OutOfMemory);
    Ok(())
}

#[test]
fn one_warning_covers_all_sites_that_are_not_indexable() -> Result<()> {
    let dynamics = Dynamics {
        passive: vec![vec![1.0, 0.0, 0.0], vec![0.85, 0.05, 0.1], vec![0.35, 0.5, 0.15]],
        active: vec![vec![1.0, 0.0, 0.0], vec![0.05, 0.95, 0.0], vec![0.9, 0.0, 0.1]],
        observation: vec![vec![1.0, 0.0, 0.0], vec![0.0, 1.0, 0.0], vec![0.0, 0.0, 1.0]],
        reward: vec![0.0, 1.0, 2.0],
    };
    let odd = || Arm::new(&dynamics, &[0.0, 0.0, 1.0]);
    let mut planner = Planner::restless(Method::Whittle, &[slow(), odd()?, odd()?], 1, 0.9, &Options::new())?;
    planner.next(&Options::new())?;
    let sites = |warnings: Vec<Error>| {
        assert!(warnings.iter().all(|warning| warning.code == Code::NotIndexable));
        warnings.iter().filter_map(|warning| warning.index).collect::<Vec<_>>()
    };
    assert_eq!(sites(planner.warnings()?), [1, 2]);
    assert_eq!(sites(planner.grouped_warnings()?), [1]);
    Ok(())
}

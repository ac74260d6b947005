use gamewarden_sys::*;

use crate::arm::pointers;
use crate::ffi::{flattened, in_rows, optional, sized, text, with_room, Names};
use crate::{Arm, Error, Options, Result};

handle!(
    /// A policy that is asked for its next patrols, and told what they saw.
    pub Planner, gw_planner, gw_planner_destroy
);

returned!(
    /// How a planner chooses.
    Method,
    Random = GW_METHOD_RANDOM, Myopic = GW_METHOD_MYOPIC, Exact = GW_METHOD_EXACT, Whittle = GW_METHOD_WHITTLE,
    Pomcp = GW_METHOD_POMCP, Gmop = GW_METHOD_GMOP,
);

/// The resource conservation game.
#[derive(Clone, Debug, PartialEq)]
pub struct Conservation {
    /// What the extractor gets when he is caught at each site: a negative number.
    pub penalty: Vec<f64>,
    /// A site is worth from 1 to this.
    pub levels: usize,
    /// A row for each site, or uniform.
    pub prior: Option<Vec<Vec<f64>>>,
    /// His rationality, which is infinite for a best response.
    pub lambda: f64,
    /// All the rounds of the game.
    pub horizon: usize,
}

/// The probability of each level, by site, and the largest standard error among them.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Posterior {
    pub marginals: Vec<Vec<f64>>,
    pub disagreement: f64,
}

/// What simulated runs earned.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Rewards {
    pub mean: f64,
    pub standard_error: f64,
    pub by_run: Vec<f64>,
}

impl Planner {
    /// For restless sites, of which `patrols` are patrolled in each round.
    pub fn restless(
        method: Method,
        arms: &[Arm],
        patrols: usize,
        discount: f64,
        options: &Options,
    ) -> Result<Self> {
        options.with(|options| {
            output!(gw_planner_create_restless(
                method as i32,
                arms.len(),
                pointers(arms).as_ptr(),
                patrols,
                discount,
                options
            ))
            .map(Self)
        })
    }

    /// For sites whose worth only the extractor knows.
    pub fn extraction(method: Method, game: &Conservation, options: &Options) -> Result<Self> {
        let Conservation { penalty, levels, prior, lambda, horizon } = game;
        let sites = penalty.len();
        let entries = prior
            .as_ref()
            .map(|rows| sized("prior", rows, sites).and_then(|_| flattened("prior", rows)))
            .transpose()?;
        let prior =
            optional("prior", entries.as_ref().map(|entries| &entries.0[..]), sites.saturating_mul(*levels))?;
        options.with(|options| {
            output!(gw_planner_create_extraction(
                method as i32,
                sites,
                *levels,
                penalty.as_ptr(),
                prior,
                *lambda,
                *horizon,
                options
            ))
            .map(Self)
        })
    }

    /// It goes on exactly as the one that was saved.
    pub fn load(bytes: &[u8]) -> Result<Self> {
        output!(gw_planner_load(bytes.as_ptr().cast(), bytes.len())).map(Self)
    }

    /// The same bytes on every platform.
    pub fn save(&self) -> Result<Vec<u8>> {
        bytes!(gw_planner_save(self.0))
    }

    /// A copy that goes on exactly as this one.
    pub fn try_clone(&self) -> Result<Self> {
        output!(gw_planner_clone(self.0)).map(Self)
    }

    /// How it chooses.
    pub fn method(&self) -> Method {
        Method::from_raw(unsafe { gw_planner_method(self.0) })
    }

    /// How many sites there are.
    pub fn sites(&self) -> usize {
        unsafe { gw_planner_sites(self.0) }
    }

    /// How many it advises in each round.
    pub fn patrols(&self) -> usize {
        unsafe { gw_planner_patrols(self.0) }
    }

    /// The rounds that it looks at.
    pub fn horizon(&self) -> Option<usize> {
        Some(unsafe { gw_planner_horizon(self.0) }).filter(|&rounds| rounds > 0)
    }

    /// The rounds observed so far.
    pub fn rounds(&self) -> usize {
        unsafe { gw_planner_rounds(self.0) }
    }

    /// Names that are saved with it.
    pub fn set_names(&mut self, names: &[impl AsRef<str>]) -> Result<()> {
        let names = Names::new(names)?;
        call!(gw_planner_set_names(self.0, names.pointers.as_ptr(), names.pointers.len()))
    }

    /// Fails if it has no names.
    pub fn site_name(&self, site: usize) -> Result<String> {
        bytes!(gw_planner_site_name(self.0, site)).map(text)
    }

    /// The sites to patrol in the coming round, in rising order.
    pub fn next(&mut self, options: &Options) -> Result<Vec<usize>> {
        let mut sites = vec![0; self.patrols()];
        options.with(|options| call!(gw_planner_next(self.0, options, sites.as_mut_ptr(), sites.len())))?;
        Ok(sites)
    }

    /// What the last answer judged each site by.
    pub fn values(&self) -> Result<Vec<f64>> {
        numbers!(self.sites(), gw_planner_values(self.0))
    }

    /// Those of the last answer.
    pub fn warnings(&self) -> Result<Vec<Error>> {
        warnings!(gw_planner_warnings, gw_planner_warning, self.0)
    }

    /// The same, with one for all the sites that are not indexable in place of one for each.
    pub fn grouped_warnings(&self) -> Result<Vec<Error>> {
        warnings!(gw_planner_grouped_warnings, gw_planner_grouped_warning, self.0)
    }

    /// Ends the round, with the level seen at each site patrolled; in the conservation game, the site attacked.
    pub fn observe(&mut self, sites: &[usize], observations: &[usize]) -> Result<()> {
        let observations = sized("observations", observations, sites.len())?;
        call!(gw_planner_observe(self.0, sites.as_ptr(), observations, sites.len()))
    }

    /// Plays copies of it. With the same seed all planners meet the same worlds.
    pub fn simulate(&self, rounds: usize, runs: usize, options: &Options) -> Result<Rewards> {
        // The room stays untouched until the library has accepted `runs`, so a huge count takes no memory.
        let (mut mean, mut standard_error, mut by_run) = (0.0, 0.0, with_room(runs)?);
        options.with(|options| {
            call!(gw_planner_simulate(
                self.0,
                rounds,
                runs,
                options,
                &mut mean,
                &mut standard_error,
                by_run.as_mut_ptr()
            ))
        })?;
        unsafe { by_run.set_len(runs) }; // a call that works has written them all
        Ok(Rewards { mean, standard_error, by_run })
    }

    /// A restless site's arm, with its present belief.
    pub fn arm(&self, site: usize) -> Result<Arm> {
        output!(gw_planner_arm(self.0, site)).map(Arm)
    }

    /// No policy can expect more from this many rounds of the restless sites, or more.
    pub fn bound(&self, rounds: usize, options: &Options) -> Result<f64> {
        options.with(|options| output!(gw_planner_bound(self.0, rounds, options)))
    }

    /// Gives a Whittle planner tables of its indices, to this share of the rewards' range.
    pub fn tabulate(&mut self, accuracy: f64, options: &Options) -> Result<()> {
        options.with(|options| call!(gw_planner_tabulate(self.0, accuracy, options)))
    }

    /// What the conservation game has shown of the sites' worth.
    pub fn posterior(&self, options: &Options) -> Result<Posterior> {
        let (levels, mut disagreement) = (unsafe { gw_planner_levels(self.0) }, 0.0);
        let shares = options.with(|options| {
            numbers!(self.sites() * levels, gw_planner_posterior(self.0, options, &mut disagreement))
        })?;
        Ok(Posterior { marginals: in_rows(shares, levels), disagreement })
    }
}

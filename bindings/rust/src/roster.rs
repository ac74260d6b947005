use gamewarden_sys::*;

use crate::Result;

handle!(
    /// The patrols of any day, with each target's coverage as its probability.
    pub Roster, gw_roster, gw_roster_destroy
);

impl Roster {
    /// Take the key from the system's random source, and keep it secret.
    pub fn new(coverage: &[f64], key: &[u8; GW_KEY_BYTES as usize]) -> Result<Self> {
        output!(gw_roster_create(coverage.len(), coverage.as_ptr(), key.as_ptr(), key.len())).map(Self)
    }

    /// The coverage's sum, rounded up.
    pub fn most_patrols(&self) -> usize {
        unsafe { gw_roster_most_patrols(self.0) }
    }

    /// One day's targets, in rising order.
    pub fn draw(&self, day: i64) -> Result<Vec<usize>> {
        let mut targets = vec![0; self.most_patrols()];
        let count = output!(gw_roster_draw(self.0, day, targets.as_mut_ptr(), targets.len()))?;
        targets.truncate(count);
        Ok(targets)
    }
}

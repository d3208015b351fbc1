//! What every sweep does: make each seed's map, check it, and look for twins.

use std::collections::BTreeMap;
use std::ops::Range;

use rayon::prelude::*;
use terrain_kit::{Error, Recipe, World};

/// Gives the failures, and what `observe` saw in each seed's map. `recipe` is TOML with no seed.
pub(crate) fn survey<T: Send>(
    seeds: Range<u64>,
    recipe: impl Fn(u64) -> String + Sync,
    observe: impl Fn(&World) -> T + Sync,
) -> (Vec<String>, Vec<(u64, T)>) {
    let examine = |seed: u64| -> Result<_, Error> {
        let mut recipe: Recipe = recipe(seed).parse()?;
        recipe.seed = seed.into();
        let world = World::generate(&recipe)?;
        Ok((world.digest().to_string(), world.check(), observe(&world)))
    };
    let outcomes: Vec<_> = seeds.into_par_iter().map(|seed| (seed, examine(seed))).collect();

    let (mut failures, mut observations, mut makers) = (Vec::new(), Vec::new(), BTreeMap::new());
    for (seed, outcome) in outcomes {
        let mut fail = |what: String| {
            failures.push(format!("seed {seed} ({}): {what}", recipe(seed).replace('\n', ", ")));
        };
        match outcome {
            Err(error) => fail(error.to_string()),
            Ok((digest, findings, observation)) => {
                findings.iter().for_each(|finding| fail(finding.to_string()));
                if let Some(twin) = makers.insert(digest, seed) {
                    fail(format!("the same map as seed {twin}"));
                }
                observations.push((seed, observation));
            }
        }
    }
    (failures, observations)
}

//! Islands: every template in turn, with a coarse mesh on some seeds.

use std::ops::Range;

use crate::survey::survey;

const TEMPLATES: [&str; 5] = ["tropical_volcanic", "archipelago", "continental", "arctic", "atoll"];

pub(crate) fn sweep(seeds: Range<u64>) -> Vec<String> {
    let recipe = |seed: u64| {
        let (template, regions) =
            (TEMPLATES[seed as usize % 5], [2000, 2000, 300][seed as usize % 3]);
        format!("kind = 'island'\ntemplate = '{template}'\nregions = {regions}")
    };
    survey(seeds, recipe, |_| ()).0
}

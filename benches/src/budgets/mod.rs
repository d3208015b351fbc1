//! The list of budgets, with a module for each kind of map.

mod hex;
mod island;
mod noise;
mod relf;
mod voxel;

use crate::Budget;

/// Every budget, in the order they are reported.
pub fn all() -> Vec<Budget> {
    [noise::budgets(), hex::budgets(), island::budgets(), voxel::budgets(), relf::budgets()]
        .into_iter()
        .flatten()
        .collect()
}

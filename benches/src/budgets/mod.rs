//! The list of budgets, with a module for each kind of map.

mod command;
mod erosion;
mod hex;
mod island;
mod land;
mod noise;
mod relf;
mod stream;
mod voxel;

pub use self::command::commands;
pub use self::erosion::against_python;
pub use self::noise::against_fastnoise2;
use crate::Budget;

/// Every budget of the libraries, in the order they are reported.
pub fn all() -> Vec<Budget> {
    [
        noise::budgets(),
        hex::budgets(),
        island::budgets(),
        stream::budgets(),
        voxel::budgets(),
        relf::budgets(),
        erosion::budgets(),
        land::budgets(),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// What we aim for beyond the budgets. Missing one of these fails no change.
pub fn goals() -> Vec<Budget> {
    [
        noise::goals(),
        hex::goals(),
        island::goals(),
        stream::goals(),
        relf::goals(),
        erosion::goals(),
        land::goals(),
    ]
    .into_iter()
    .flatten()
    .collect()
}

//! A board as plain data, and the rules that concern neighbouring hexes.

use super::validity;
use crate::{Finding, Place, Severity};

/// The names of the six sides, in the order of their bits in a set of exits.
const SIDES: [&str; 6] = ["north", "north-east", "south-east", "south", "south-west", "north-west"];

/// A rectangle of flat hexes in MegaMek's terms, with odd columns half a hex lower.
pub trait Board {
    /// The number of columns and of rows.
    fn size(&self) -> [u32; 2];

    /// The hex at a column and row, counted from 0. It is asked only for those on the board.
    fn hex(&self, at: [u32; 2]) -> BoardHex<'_>;
}

/// One hex of a [`Board`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BoardHex<'a> {
    /// The level of the ground, or of the water's surface.
    pub level: i32,
    /// What the hex holds. Clear ground holds nothing.
    pub terrains: Vec<BoardTerrain<'a>>,
}

/// One terrain of a [`BoardHex`], such as `road:1:9`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct BoardTerrain<'a> {
    /// MegaMek's name for the terrain.
    pub name: &'a str,
    /// MegaMek's level for the terrain, such as 2 for heavy woods.
    pub level: i32,
    /// One bit for each side that the terrain leads to, clockwise from north, if they are stated.
    pub exits: Option<i32>,
}

impl BoardHex<'_> {
    pub(super) fn level_of(&self, name: &str) -> Option<i32> {
        self.terrains.iter().find(|terrain| terrain.name == name).map(|terrain| terrain.level)
    }

    fn stated_exits(&self, name: &str) -> impl Iterator<Item = usize> + use<> {
        let terrain = self.terrains.iter().find(|terrain| terrain.name == name);
        let exits = terrain.and_then(|terrain| terrain.exits).unwrap_or(0);
        (0..6).filter(move |side| exits >> side & 1 == 1)
    }

    /// The level of the top of its bridge or building, given the name of that one's height.
    fn top(&self, height: &str) -> Option<i64> {
        self.level_of(height).map(|height| i64::from(self.level) + i64::from(height))
    }
}

/// Every reason for MegaMek to refuse the board or drop a part of it, and every bridge that a
/// vehicle could not drive onto.
///
/// | severity | rules |
/// |---|---|
/// | error: MegaMek refuses the board | `terrain-level`, `rapids-without-water`, `woods-and-jungle`, `foliage-height`, `structure-incomplete`, `building-and-fuel-tank`, `building-exit` |
/// | warning: it drops a terrain | `terrain-unknown`, `terrain-repeated` |
/// | note: the bridge may be meant as a roof | `bridge-approach` |
pub fn check_board(board: &impl Board) -> Vec<Finding> {
    let mut findings = Vec::new();
    for at in positions(board.size()) {
        let hex = board.hex(at);
        let mut report = |rule, message| {
            findings.push(Finding::new(rule, place(at), message).with_severity(severity(rule)));
        };
        validity::check(&hex, &mut report);
        let beyond = |side| Some((SIDES[side], board.hex(neighbor(board.size(), at, side)?)));

        let kind = |hex: &BoardHex<'_>| {
            Some((hex.level_of("building")?, hex.level_of("bldg_class").unwrap_or(0)))
        };
        for (side, next) in hex.stated_exits("building").filter_map(beyond) {
            if kind(&next).is_some_and(|other| Some(other) != kind(&hex)) {
                let message =
                    format!("its building joins one of another type or class to the {side}");
                report("building-exit", message);
            }
        }
        let Some(deck) = hex.top("bridge_elev") else { continue };
        for (side, next) in hex.stated_exits("bridge").filter_map(beyond) {
            let landings =
                [Some(next.level.into()), next.top("bridge_elev"), next.top("bldg_elev")];
            if !landings.into_iter().flatten().any(|level| level.abs_diff(deck) <= 1) {
                let message = format!(
                    "its deck is on level {deck}, and nothing to the {side} is within 1 of that"
                );
                report("bridge-approach", message);
            }
        }
    }
    findings
}

fn severity(rule: &str) -> Severity {
    match rule {
        "bridge-approach" => Severity::Note,
        "terrain-unknown" | "terrain-repeated" => Severity::Warning,
        _ => Severity::Error,
    }
}

pub(super) fn positions([width, height]: [u32; 2]) -> impl Iterator<Item = [u32; 2]> {
    (0..height).flat_map(move |row| (0..width).map(move |column| [column, row]))
}

pub(super) fn place([column, row]: [u32; 2]) -> Place {
    Place::Hex { column, row }
}

fn neighbor([width, height]: [u32; 2], [column, row]: [u32; 2], side: usize) -> Option<[u32; 2]> {
    // Odd columns lie half a hex lower, so their slanting neighbours are a row further south.
    let low = (column % 2) as i32;
    let [east, south] = [[0, -1], [1, low - 1], [1, low], [0, 1], [-1, low], [-1, low - 1]][side];
    let (column, row) = (column.checked_add_signed(east)?, row.checked_add_signed(south)?);
    (column < width && row < height).then_some([column, row])
}

//! Whether one half of a board repeats the other.

use super::board::{place, positions};
use super::{Board, BoardHex};
use crate::{Finding, Severity};

/// How a board is meant to repeat itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BoardSymmetry {
    /// The east is the mirror image of the west.
    Mirror,
    /// The board is the same upside down.
    HalfTurn,
}

/// An `asymmetric` warning for each pair of hexes that differ in level, terrain or exits.
pub fn check_board_symmetry(board: &impl Board, symmetry: BoardSymmetry) -> Vec<Finding> {
    let [width, height] = board.size();
    // Where each side of a hex ends up, clockwise from north.
    let (sides, flips_rows) = match symmetry {
        BoardSymmetry::Mirror => ([0, 5, 4, 3, 2, 1], false),
        BoardSymmetry::HalfTurn => ([3, 4, 5, 0, 1, 2], true),
    };
    let differing = positions(board.size()).filter_map(|at @ [column, row]| {
        let twin = [width - 1 - column, if flips_rows { height - 1 - row } else { row }];
        let differs =
            || turned(board.hex(at), sides) != turned(board.hex(twin), [0, 1, 2, 3, 4, 5]);
        (at <= twin && differs()).then(|| {
            let message = format!("it differs from its twin, {}", place(twin));
            Finding::new("asymmetric", place(at), message).with_severity(Severity::Warning)
        })
    });
    differing.collect()
}

/// `hex` with its exits moved to `sides`, and its terrains in order.
fn turned(mut hex: BoardHex<'_>, sides: [u8; 6]) -> BoardHex<'_> {
    for exits in hex.terrains.iter_mut().filter_map(|terrain| terrain.exits.as_mut()) {
        *exits = (0..6).map(|side| (*exits >> side & 1) << sides[side]).sum();
    }
    hex.terrains.sort();
    hex
}

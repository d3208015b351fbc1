//! The description of a biome.

use std::ops::RangeInclusive;

use super::{Lot, Site};
use crate::{Material, SetPiece};

/// How a biome looks, and what it promises.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Design {
    /// Its name in the metadata.
    pub name: &'static str,
    /// Its open ground, and what that has patches of.
    pub ground: [Material; 2],
    /// The surface of its minor corridors. Arterials and the ring are always road.
    pub street: Material,
    /// The surface of the strip on each side of a corridor.
    pub verge: Material,
    /// The surface of the lanes between its plots.
    pub lane: Material,
    /// Its landmarks. The first that fits is built, and up to two later ones where there is room.
    /// A small one at the end gives small arenas a landmark too.
    pub landmarks: &'static [Blueprint],
    /// Builds on the land that the landmarks leave.
    pub fill: fn(&mut Site<'_>),
    /// Draws something small and typical on a lot of 3 x 3, for odd corners and for borders.
    pub prop: fn(Lot<'_>),
    /// The share of its cells that have anything on them, at the default size and density.
    pub density: RangeInclusive<f64>,
    /// The least it has of each thing that it [counts](Lot::count), at the default size and
    /// density.
    pub signatures: &'static [(&'static str, u32)],
}

impl Design {
    /// A biome on grass, with no landmarks and no promises.
    pub const fn new(name: &'static str, fill: fn(&mut Site<'_>)) -> Self {
        Self {
            name,
            ground: [Material::Grass; 2],
            street: Material::Road,
            verge: Material::Paving,
            lane: Material::Gravel,
            landmarks: &[],
            fill,
            prop: |_| {},
            density: 0.0..=1.0,
            signatures: &[],
        }
    }
}

/// How to build a landmark.
#[derive(Clone, Copy, Debug)]
pub struct Blueprint {
    pub(crate) name: &'static str,
    pub(crate) least: [i32; 2],
    pub(crate) most: [i32; 2],
    pub(crate) draw: fn(Lot<'_>),
    pub(crate) set_piece: Option<SetPiece>,
}

impl Blueprint {
    /// A landmark that `draw` can fit to any width and depth from `least` to `most`. What it
    /// [counts](Lot::count) becomes its `notes`.
    pub const fn new(
        name: &'static str,
        least: [i32; 2],
        most: [i32; 2],
        draw: fn(Lot<'_>),
    ) -> Self {
        Self { name, least, most, draw, set_piece: None }
    }
}

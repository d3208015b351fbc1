//! Cuts steps in steep ground, so that a mech can get on to every terrace worth holding.

use super::site::Site;
use crate::Terrain;

/// The most levels that a mech climbs at a step.
const CLIMB: u8 = 2;
/// A terrace of fewer hexes is a pillar or a ledge, and is left to units that jump.
const LEAST_TERRACE: usize = 6;

/// Joins terraces across their lowest walls first, as Kruskal joins a tree.
pub(super) fn cut(site: &mut Site<'_>) {
    let (mut terraces, mut walls) = (Terraces::new(site.hexes().len()), Vec::new());
    for top in site.hexes() {
        for (side, foot) in site.draft.sheet.sides(top) {
            match site.level(top).checked_sub(site.level(foot)) {
                Some(..=CLIMB) => terraces.join(top, foot),
                Some(drop) => walls.push((drop, site.insets[top] < 2, top, foot, side)),
                None => {}
            }
        }
    }
    walls.sort_unstable();
    for (_, _, top, foot, side) in walls {
        let [upper, lower] = [top, foot].map(|hex| terraces.root(hex));
        if upper == lower || terraces.sizes[upper].min(terraces.sizes[lower]) < LEAST_TERRACE {
            continue;
        }
        // The flight runs straight into the slope, until it comes out on top.
        let inward = std::iter::successors(Some(top), |&hex| {
            site.draft.sheet.neighbor(hex, side.opposite())
        });
        let heights = (1..).map(|step: u8| site.level(foot) + CLIMB * step);
        let flight =
            Vec::from_iter(inward.zip(heights).take_while(|&(hex, level)| site.level(hex) > level));
        let is_bare = |hex: usize| {
            let cell = &site.draft[hex];
            cell.road.is_none() && !cell.is_water() && cell.terrain != Terrain::Building
        };
        let landing =
            flight.last().and_then(|&(hex, _)| site.draft.sheet.neighbor(hex, side.opposite()));
        let leads_up = landing.is_some_and(|hex| terraces.root(hex) == upper);
        if leads_up && is_bare(foot) && flight.iter().all(|&(hex, _)| is_bare(hex)) {
            site.shape(foot, site.level(foot));
            flight.into_iter().for_each(|(hex, level)| site.shape(hex, level));
            terraces.join(upper, lower);
        }
    }
}

/// The sets of hexes that a mech can walk between, as a disjoint-set forest.
struct Terraces {
    parents: Vec<usize>,
    /// The hexes under each root.
    sizes: Vec<usize>,
}

impl Terraces {
    fn new(hexes: usize) -> Self {
        Self { parents: (0..hexes).collect(), sizes: vec![1; hexes] }
    }

    fn root(&self, mut hex: usize) -> usize {
        while self.parents[hex] != hex {
            hex = self.parents[hex];
        }
        hex
    }

    fn join(&mut self, a: usize, b: usize) {
        let [a, b] = [a, b].map(|hex| self.root(hex));
        let [small, large] = if self.sizes[a] < self.sizes[b] { [a, b] } else { [b, a] };
        if small != large {
            self.parents[small] = large;
            self.sizes[large] += self.sizes[small];
        }
    }
}

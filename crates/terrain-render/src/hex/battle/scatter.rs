//! Where the motifs go. Each hex has its own generator, so changing one hex moves no other's trees.

use terrain_hex::{Direction, Terrain};

use super::board::{Board, Cell};
use super::motifs::{Motif, Motifs};
use super::roads::Roads;
use crate::scene::{Layer, PlaceRng, Point};

/// How one motif is strewn over one terrain.
struct Scatter {
    terrain: Terrain,
    motif: Motif,
    /// The fewest and the most in a hex.
    count: [u32; 2],
    /// How far from the centre they may lie.
    radius: f32,
    /// The chance of one more on a side or corner inside the terrain, which hides the seam.
    joining: f64,
}

const fn scatter(
    terrain: Terrain,
    motif: Motif,
    count: [u32; 2],
    radius: f32,
    joining: f64,
) -> Scatter {
    Scatter { terrain, motif, count, radius, joining }
}

/// What lies flat on the ground.
const MARKINGS: &[Scatter] = &[
    scatter(Terrain::Clear, Motif::Grass, [2, 5], 42.0, 0.25),
    scatter(Terrain::Clear, Motif::Flowers, [0, 1], 40.0, 0.0),
    scatter(Terrain::LightWoods, Motif::Grass, [4, 5], 42.0, 0.3),
    scatter(Terrain::Sand, Motif::Dune, [1, 2], 18.0, 0.45),
    scatter(Terrain::Snow, Motif::Drift, [1, 2], 18.0, 0.4),
    scatter(Terrain::Rough, Motif::Gravel, [5, 6], 36.0, 0.9),
    scatter(Terrain::Mud, Motif::Ruts, [2, 3], 24.0, 0.6),
    scatter(Terrain::Mud, Motif::Puddle, [2, 3], 29.0, 0.5),
    scatter(Terrain::Swamp, Motif::Pool, [3, 4], 28.0, 0.9),
    scatter(Terrain::Water, Motif::Ripple, [2, 3], 25.0, 0.4),
    scatter(Terrain::Ice, Motif::Crack, [1, 2], 16.0, 0.45),
    scatter(Terrain::Pavement, Motif::Paving, [1, 1], 0.0, 0.0),
    scatter(Terrain::Rubble, Motif::Gravel, [5, 6], 36.0, 0.9),
];

/// What stands up and casts a shadow, shortest first.
const OBJECTS: &[Scatter] = &[
    scatter(Terrain::Pavement, Motif::Vehicles, [0, 1], 14.0, 0.0),
    scatter(Terrain::Swamp, Motif::Reeds, [5, 7], 38.0, 0.7),
    scatter(Terrain::Rough, Motif::Boulders, [4, 5], 35.0, 0.5),
    scatter(Terrain::Rubble, Motif::Ruin, [1, 1], 5.0, 0.0),
    scatter(Terrain::Rubble, Motif::Debris, [4, 5], 36.0, 0.5),
    scatter(Terrain::LightWoods, Motif::Bush, [3, 4], 42.0, 0.3),
    scatter(Terrain::LightWoods, Motif::SmallTree, [4, 5], 37.0, 0.45),
    scatter(Terrain::HeavyWoods, Motif::LargeTree, [11, 12], 39.0, 1.0),
];

pub(super) fn draw_markings(layer: &mut Layer, board: &Board, motifs: &mut Motifs) {
    MARKINGS.iter().for_each(|scatter| scatter.draw(layer, board, motifs, |_, _| true));
}

pub(super) fn draw_objects(layer: &mut Layer, board: &Board, roads: &Roads, motifs: &mut Motifs) {
    let is_free = |cell: &Cell, at| !cell.has(Terrain::Building) && !roads.passes_near(cell, at);
    OBJECTS.iter().for_each(|scatter| scatter.draw(layer, board, motifs, is_free));
}

impl Scatter {
    fn covers(&self, cell: &Cell) -> bool {
        // Ice hides the ripples of the water below, and fields and lava hide the grass.
        let hidden = match self.terrain {
            Terrain::Water => cell.has(Terrain::Ice) || cell.is_covered(),
            Terrain::Clear => cell.is_covered(),
            _ => false,
        };
        cell.has(self.terrain) && !hidden
    }

    fn draw(
        &self,
        layer: &mut Layer,
        board: &Board,
        motifs: &mut Motifs,
        is_free: impl Fn(&Cell, Point) -> bool,
    ) {
        if self.motif.is_fine() && !board.lattice.shows_fine_detail() {
            return;
        }
        let name = format!("{:?}", self.motif);
        let mut stamps = Vec::new();
        for cell in board.cells().iter().filter(|cell| self.covers(cell)) {
            let mut rng = PlaceRng::new(&name, [cell.hex.q, cell.hex.r]);
            for offset in self.places(board, cell, &mut rng) {
                let variant = rng.below(self.motif.variants());
                let stamp = (rng.below(1 << 16), variant, cell.center + offset, cell.climate);
                stamps.extend(is_free(cell, cell.center + offset).then_some(stamp));
            }
        }
        // Drawn in map order, crowns would overlap like roof tiles.
        stamps.sort_by_key(|&(height, ..)| height);
        for (_, variant, at, climate) in stamps {
            layer.stamp(motifs.get(self.motif, variant, climate), at);
        }
    }

    fn places(&self, board: &Board, cell: &Cell, rng: &mut PlaceRng) -> Vec<Point> {
        let (lattice, [fewest, most]) = (&board.lattice, self.count);
        let count = fewest + rng.below(most - fewest + 1);
        let mut places = rng.spread(count, self.radius * lattice.scale());
        let joins = |side: Direction| {
            let next = board.get(cell.hex.neighbor(side));
            next.is_some_and(|next| self.covers(next) && next.elevation == cell.elevation)
        };
        // Three sides and two corners belong to each hex.
        for side in [Direction::NorthEast, Direction::SouthEast, Direction::South] {
            let corner_joins = side != Direction::NorthEast && joins(side.turned(-1));
            for (at, inside) in
                [(lattice.step(side) * 0.5, true), (lattice.corner(side), corner_joins)]
            {
                if inside && joins(side) && rng.chance(self.joining) {
                    places.push(at + rng.within(7.0 * lattice.scale()));
                }
            }
        }
        places
    }
}

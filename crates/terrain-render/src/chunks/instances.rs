//! Stands trees, boulders, buildings and bridges on a chunk's ground, and thins them with distance.

use std::f32::consts::TAU;

use terrain_core::{Stream, math};

use super::frame::{Frame, ground_between};
use super::sheet::Vertex;
use super::source::{Building, Plant};
use super::{Instance, Material, Model};
use crate::mesh::{Mesh, MeshKind};
use crate::shading::V3;
use crate::structures::{parapets, span};

/// The metres along a square that has one plant at the most.
const SQUARE: f64 = 8.0;

/// At the default settings, a chunk keeps the plants of this many squares, however wide it is.
const KEPT_SQUARES: f64 = 768.0;

/// A chunk that would keep a smaller share of its plants has none.
const SPARSEST: f64 = 0.04;

/// Crowns are widened to fill the gaps that thinning leaves, by up to this factor.
const WIDEST: f32 = 2.2;

/// A thing smaller than this share of a chunk's side would be a speck, and is left out.
const SMALLEST: f32 = 1.0 / 160.0;

/// The share of its plants that a chunk of `side` metres keeps, at a setting of `plants`.
pub(super) fn kept_share(side: f64, plants: f64) -> f64 {
    let share = (plants * KEPT_SQUARES * SQUARE * SQUARE / (side * side)).min(1.0);
    if share < SPARSEST { 0.0 } else { share }
}

pub(super) struct Plot<'a> {
    pub frame: &'a Frame,
    pub vertices: &'a [Vertex],
    pub heights: &'a [f32],
}

impl Plot<'_> {
    /// The share `kept` of `plants`. Those that a level keeps, every finer one keeps too.
    pub(super) fn thin(&self, plants: Vec<Plant>, kept: f64) -> impl Iterator<Item = Instance> {
        let is_kept = move |plant: &Plant| f64::from(plant.variety.reverse_bits()) < 256.0 * kept;
        plants.into_iter().filter(is_kept).filter_map(move |plant| self.plant(&plant, kept))
    }

    /// The share `kept` of the plants that the stands of the vertices would have.
    pub(super) fn scatter(&self, stream: Stream, kept: f64) -> impl Iterator<Item = Instance> {
        // One square stands for each block of 2, 4 or 8 on a side, so the work does not grow.
        let doublings = (1..).take_while(|&it| kept * f64::from(1 << (2 * it)) <= 1.0).count();
        let blocks_kept = kept * f64::from(1 << (2 * doublings));
        let (block, [west, north]) = (SQUARE * f64::from(1 << doublings), self.frame.corner);
        let span = move |from: f64, side: f64| {
            (from / block).floor() as i64..((from + side) / block).ceil() as i64
        };
        let side = self.frame.side();
        let blocks =
            span(-north - side, side).flat_map(move |y| span(west, side).map(move |x| [x, y]));
        blocks.filter_map(move |block| {
            let [x, y] = (1..=doublings as i64).rev().fold(block, |[x, y], doubling| {
                let choice = stream.hash([x, y, doubling]) as i64;
                [2 * x + (choice & 1), 2 * y + (choice >> 1 & 1)]
            });
            let bytes @ [.., variety] = stream.hash([x, y]).to_le_bytes();
            let [east, north, luck, fine_luck, size, rank, ..] =
                bytes.map(|it| f64::from(it) / 256.0);
            let at =
                [(x, east), (y, north)].map(|(square, share)| (square as f64 + share) * SQUARE);
            let stand = self.nearest(self.frame.locate(at))?.stand?;
            let is_there = luck + fine_luck / 256.0 < f64::from(stand.chance) && rank < blocks_kept;
            let size = stand.tallest * (1.0 - 0.45 * size as f32);
            is_there.then(|| self.plant(&Plant { model: stand.model, at, size, variety }, kept))?
        })
    }

    fn plant(&self, &Plant { model, at, size, variety }: &Plant, kept: f64) -> Option<Instance> {
        let place = self.frame.locate(at);
        let vertex = self.nearest(place)?;
        let is_on_a_cliff = model != Model::Boulder && vertex.coat.share(Material::Rock) > 0.9;
        if vertex.depth > 0.0 || is_on_a_cliff || size < SMALLEST * self.frame.side() as f32 {
            return None;
        }
        let stoutness = 0.85 + 0.3 * f32::from(variety.wrapping_mul(37)) / 255.0;
        let scale = match model {
            Model::Boulder => [size, size * stoutness, size],
            _ => {
                let width = size * stoutness * (1.0 / kept.sqrt() as f32).sqrt().min(WIDEST);
                [width, size, width]
            }
        };
        let yaw = TAU * f32::from(variety.wrapping_mul(101)) / 256.0;
        Some(Instance { model, position: self.foot(place), yaw, scale, variety })
    }

    pub(super) fn building(&self, building: &Building) -> Option<Instance> {
        let &Building { model, at, facing: [east, north], size: [front, depth, eaves], variety } =
            building;
        let (place, yaw) =
            (self.frame.locate(at), math::atan2(east.into(), (-north).into()) as f32);
        let scale = [front, eaves, depth];
        self.nearest(place).filter(|vertex| vertex.depth <= 0.0)?;
        Some(Instance { model, position: self.foot(place), yaw, scale, variety })
    }

    /// The `spans` that start in this chunk, and are wide enough to see.
    pub(super) fn bridges(&self, spans: &[([[f64; 3]; 2], f32)]) -> Mesh {
        /// The narrowest bridge, and the narrowest with parapets, in cells.
        const NARROWEST: [f32; 2] = [0.12, 1.0];
        let (mut mesh, cell) = (Mesh::new(MeshKind::Ground), self.frame.cell as f32);
        let mut face = mesh.builder();
        for &(ends, width) in spans {
            let places = ends.map(|[x, y, _]| self.frame.locate([x, y]));
            if self.frame.holds(places[0]) && width >= NARROWEST[0] * cell {
                let ends = [0, 1].map(|end| {
                    let [x, y, z] = self.frame.position(places[end], ends[end][2] as f32);
                    V3(x, -z, y)
                });
                span(ends, width, self.foot(places[0])[1], &mut face);
                if width >= NARROWEST[1] * cell {
                    parapets(ends, width, &mut face);
                }
            }
        }
        drop(face);
        mesh
    }

    /// The vertex nearest to `place`, if that belongs to this chunk.
    fn nearest(&self, place: [f64; 2]) -> Option<&Vertex> {
        let index = || self.frame.index(place.map(|at| (at + 0.5) as usize));
        self.frame.holds(place).then(|| &self.vertices[index()])
    }

    fn foot(&self, place: [f64; 2]) -> [f32; 3] {
        let ground = ground_between(self.heights, self.frame.cells as u32, place);
        self.frame.position(place, ground.map_or(0.0, |(height, _)| height as f32))
    }
}

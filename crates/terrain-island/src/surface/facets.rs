//! The island as triangles, from each region's centre to its edges, with the coast and the rivers
//! smoothed of the zigzag that Voronoi edges have.

use crate::Island;
use crate::geometry::{Point, between, leftness, minus, plus, times};
use crate::mesh::{Groups, NONE, halves, twin};
use crate::stages::Cover;

/// A longer walk is dearer than asking the island's index.
const MOST_STEPS: usize = 12;

/// The share of the way to its neighbours' middle that a corner of a shore or a river moves.
const SMOOTHING: f64 = 0.55;

/// The height of the detail on flat land, what is added times the height squared, and the most.
const LOWLAND_DETAIL: f32 = 0.008;
const MOUNTAIN_DETAIL: f32 = 0.22;
const MOST_DETAIL: f32 = 0.075;
/// The most detail as a share of the height on land, and of the depth at sea. Both are well
/// under 1, so that detail moves no coast.
const LAND_DETAIL_SHARE: f32 = 0.3;
const SEA_DETAIL_SHARE: f32 = 0.15;

/// What is interpolated across a triangle.
#[derive(Clone, Copy, Default)]
pub(super) struct Blend {
    pub(super) height: f32,
    pub(super) moisture: f32,
    /// The amplitude of the detail noise.
    pub(super) roughness: f32,
    /// 1 on dry land, and 0 on shores and water.
    pub(super) dryness: f32,
}

pub(super) struct Facets {
    /// The corners, and then the regions' centres.
    pub(super) places: Vec<Point>,
    values: Vec<Blend>,
    /// One for each half-edge, in the order of the rings.
    triangles: Vec<Triangle>,
}

#[derive(Clone, Copy)]
struct Triangle {
    /// Counter-clockwise from the region's centre.
    vertices: [u32; 3],
    /// The triangle beyond the side that faces each vertex.
    beyond: [u32; 3],
}

impl Facets {
    pub(super) fn new(island: &Island, meander: f64, roughness: f64) -> Self {
        let mesh = &island.mesh;
        let mut slots = vec![NONE; mesh.half_edges.origins.len()];
        for (slot, &half) in (0..).zip(mesh.rings.items()) {
            slots[half as usize] = slot;
        }
        let mut triangles = Vec::with_capacity(mesh.rings.items().len());
        for region in mesh.regions() {
            let (center, span) =
                (mesh.half_edges.corners.len() as u32 + region, mesh.rings.span(region));
            let (first, last) = (span.start as u32, span.end as u32 - 1);
            triangles.extend((first..).zip(mesh.ring(region)).map(|(slot, half)| Triangle {
                vertices: [
                    center,
                    mesh.half_edges.origin(half),
                    mesh.half_edges.origin(twin(half)),
                ],
                beyond: [
                    slots[twin(half) as usize],
                    if slot == last { first } else { slot + 1 },
                    if slot == first { last } else { slot - 1 },
                ],
            }));
        }
        let places = [&mesh.half_edges.corners[..], &mesh.sites].concat();
        let mut facets = Self { places, values: values(island, roughness as f32), triangles };
        facets.smooth(island, meander);
        facets
    }

    /// Draws each corner of a shore or a river towards its neighbours along that line.
    fn smooth(&mut self, island: &Island, meander: f64) {
        let half_edges = &island.mesh.half_edges;
        let cover = |half| island.ground.cover.get(half_edges.owner(half) as usize);
        let is_shore =
            |edge: &u32| cover(2 * edge + 1).is_some_and(|right| Some(right) != cover(2 * edge));
        let mut pulls = vec![([0.0; 2], 0u32); half_edges.corners.len()];
        let mut pull = |edge: u32, may_move: &dyn Fn(usize) -> bool| {
            for half in halves(edge) {
                let (corner, [from, to]) =
                    (half_edges.origin(half) as usize, half_edges.ends(half));
                if may_move(corner) {
                    pulls[corner] = (plus(pulls[corner].0, minus(to, from)), pulls[corner].1 + 1);
                }
            }
        };
        (0..half_edges.edge_count()).filter(is_shore).for_each(|edge| pull(edge, &|_| true));
        for &(edge, _) in &island.drainage.rivers {
            pull(edge, &|corner| self.is_dry(corner));
        }

        let moves = |corner: u32| pulls[corner as usize].1 >= 2;
        let uses = (0..).zip(&self.triangles).flat_map(|(slot, triangle)| {
            triangle.vertices[1..]
                .iter()
                .filter(|&&corner| moves(corner))
                .map(move |&corner| (corner, slot))
        });
        let around = Groups::new(pulls.len(), uses);
        for corner in (0..pulls.len() as u32).filter(|&corner| moves(corner)) {
            let ((sum, count), before) = (pulls[corner as usize], self.places[corner as usize]);
            let middle = plus(before, times(sum, 1.0 / f64::from(count)));
            self.places[corner as usize] = between(before, middle, SMOOTHING * meander);
            let is_folded = |&slot: &u32| {
                let [a, b, c] = self.points(&self.triangles[slot as usize]);
                leftness(a, b, c) <= 0.0
            };
            if around.get(corner).iter().any(is_folded) {
                self.places[corner as usize] = before;
            }
        }
    }

    /// Whether a corner touches neither the sea nor a lake.
    pub(super) fn is_dry(&self, corner: usize) -> bool {
        self.values[corner].dryness > 0.0
    }

    #[inline]
    fn points(&self, triangle: &Triangle) -> [Point; 3] {
        let place = |corner: usize| self.places[triangle.vertices[corner] as usize];
        [place(0), place(1), place(2)]
    }

    /// The region and the values at `point`. `recent` only speeds the search: every point is in
    /// just one triangle.
    #[inline]
    pub(super) fn blend(
        &self,
        island: &Island,
        point: Point,
        recent: &mut Option<u32>,
    ) -> Option<(u32, Blend)> {
        let found = recent.and_then(|start| self.walk(start, point));
        let (slot, [first, second, third]) = found.or_else(|| self.search(island, point))?;
        *recent = Some(slot);

        let vertices = self.triangles[slot as usize].vertices;
        let value = |corner: usize| self.values[vertices[corner] as usize];
        let (a, b, c, whole) = (value(0), value(1), value(2), first + second + third);
        let (to_b, to_c) = ((second / whole) as f32, (third / whole) as f32);
        // By differences, so that three equal heights give that height exactly.
        let mixed = |a: f32, b: f32, c: f32| a + (b - a) * to_b + (c - a) * to_c;
        let blend = Blend {
            height: mixed(a.height, b.height, c.height),
            moisture: mixed(a.moisture, b.moisture, c.moisture),
            roughness: mixed(a.roughness, b.roughness, c.roughness),
            dryness: mixed(a.dryness, b.dryness, c.dryness),
        };
        Some((vertices[0] - island.ground.corners.len() as u32, blend))
    }

    #[inline]
    fn walk(&self, mut slot: u32, point: Point) -> Option<(u32, [f64; 3])> {
        for _ in 0..MOST_STEPS {
            match self.weigh(self.triangles.get(slot as usize)?, point) {
                Ok(weights) => return Some((slot, weights)),
                Err(next) => slot = next,
            }
        }
        None
    }

    /// Finds the triangle at `point` from the island's index. Smoothing moves a corner only within
    /// its own regions, so the triangle is in or beside the region that holds the point.
    #[cold]
    fn search(&self, island: &Island, point: Point) -> Option<(u32, [f64; 3])> {
        let mesh = &island.mesh;
        let region = island.index.locate(mesh, point)?;
        let mut slots = [region]
            .into_iter()
            .chain(mesh.neighbors(region))
            .flat_map(|region| mesh.rings.span(region));
        slots.find_map(|slot| Some((slot as u32, self.weigh(&self.triangles[slot], point).ok()?)))
    }

    /// Each vertex's weight at `point`, or a triangle that is nearer to it.
    #[inline]
    fn weigh(&self, triangle: &Triangle, point: Point) -> Result<[f64; 3], u32> {
        let [a, b, c] = self.points(triangle);
        let weights = [leftness(b, c, point), leftness(c, a, point), leftness(a, b, point)];
        if weights[0] > 0.0 && weights[1] > 0.0 && weights[2] > 0.0 {
            return Ok(weights);
        }
        for (side, [from, to]) in [[b, c], [c, a], [a, b]].into_iter().enumerate() {
            // Of the two triangles on a side, the one that runs along it rising takes its points.
            if !(weights[side] > 0.0 || weights[side] == 0.0 && from < to) {
                return Err(triangle.beyond[side]);
            }
        }
        Ok(weights)
    }
}

fn values(island: &Island, strength: f32) -> Vec<Blend> {
    let (mesh, ground) = (&island.mesh, &island.ground);
    let value = |height: f64, moisture: f32, cover: Cover| {
        let height = height as f32;
        let roughness = match cover {
            Cover::Land => {
                let wanted = LOWLAND_DETAIL + MOUNTAIN_DETAIL * height * height;
                (LAND_DETAIL_SHARE * height.abs()).min(wanted).min(MOST_DETAIL)
            }
            Cover::Sea => SEA_DETAIL_SHARE * height.abs() * (1.0 + height),
            Cover::Lake => 0.0,
        };
        Blend {
            height,
            moisture,
            roughness: roughness * strength,
            dryness: f32::from(cover == Cover::Land),
        }
    };

    // For each corner, the sum and count of its regions' moisture, and any water that it touches.
    let mut touches = vec![(0.0, 0.0f32, Cover::Land); ground.corners.len()];
    for region in mesh.regions() {
        let (moisture, own) =
            (island.moisture[region as usize] as f32, ground.cover[region as usize]);
        for corner in mesh.corners_of(region) {
            let (sum, count, cover) = touches[corner];
            touches[corner] =
                (sum + moisture, count + 1.0, if own == Cover::Land { cover } else { own });
        }
    }
    let corners = ground.corners.iter().zip(touches);
    let corners =
        corners.map(|(&height, (sum, count, cover))| value(height, sum / count.max(1.0), cover));
    let centers = mesh.regions().map(|id| id as usize);
    let centers =
        centers.map(|id| value(ground.regions[id], island.moisture[id] as f32, ground.cover[id]));
    let mut values: Vec<Blend> = corners.chain(centers).collect();

    // Valley floors are smooth, so that a river does not climb over the detail.
    for &(edge, _) in &island.drainage.rivers {
        for half in halves(edge) {
            values[mesh.half_edges.origin(half) as usize].roughness = 0.0;
        }
    }
    values
}

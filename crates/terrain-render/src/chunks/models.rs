//! The default models, each in fewer triangles the further away it is seen.

use super::{Chunk, Instance, Model};
use crate::daylight::{self, ROCK};
use crate::mesh::{Mesh, MeshKind};
use crate::scene::{Color, Point};
use crate::shading::{V3, rgb, speckle};
use crate::structures::House;

/// Greyer than the bark of a picture, as an engine's sun warms it.
const BARK: V3 = rgb(0x655a48);

/// How far away a model is seen.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Range {
    Near,
    Middle,
    Far,
}

/// The radius and height of each ring of a solid, from the bottom up, and the light that reaches it.
type Profile = [(f32, f32, f32)];

/// A clump of leaves that is 1 high and 1 in radius, for each range.
const CLUMPS: [&Profile; 3] = [
    &[(0.0, 0.0, 0.75), (0.75, 0.14, 0.8), (1.0, 0.48, 0.92), (0.7, 0.84, 1.1), (0.0, 1.0, 1.2)],
    &[(0.0, 0.0, 0.75), (1.05, 0.2, 0.82), (0.85, 0.8, 1.06), (0.0, 0.96, 1.16)],
    &[(1.05, 0.0, 0.8), (0.9, 0.75, 1.0), (0.0, 0.96, 1.13)],
];

impl Model {
    /// Its default shape, of unit size, with its foot at the origin and a colour at each vertex.
    pub fn mesh(self) -> Mesh {
        /// A building is drawn at its usual metres, so that its roof and windows are in proportion.
        const USUAL: [f32; 3] = [11.0, 6.0, 8.0];
        if !self.is_building() {
            return self.shape(Range::Near);
        }
        let mut mesh = Mesh::new(MeshKind::Ground);
        let usual =
            Instance { model: self, position: [0.0; 3], yaw: 0.0, scale: USUAL, variety: 16 };
        add_building(&mut mesh, &usual, Range::Near);
        let mut unit = Mesh::new(MeshKind::Ground);
        add_copy(&mut unit, &mesh, &Instance { scale: USUAL.map(f32::recip), ..usual });
        unit
    }

    /// The shape of a plant or a boulder.
    fn shape(self, range: Range) -> Mesh {
        let mut shape = Shape { mesh: Mesh::new(MeshKind::Ground), range, color: foliage(self) };
        match self {
            Self::Conifer => shape.conifer(),
            Self::Palm => shape.palm(),
            Self::Acacia => shape.crown(0.66, [0.52, 0.34]),
            Self::Bush => shape.leaves(-0.15, [0.7, 1.15]),
            Self::Boulder => shape.boulder(),
            _ => shape.crown(0.24, [0.29, 0.76]),
        }
        shape.mesh
    }
}

pub(super) fn foliage(model: Model) -> V3 {
    match model {
        Model::Conifer => rgb(daylight::CONIFER),
        Model::Palm => rgb(daylight::PALM),
        Model::Acacia => rgb(daylight::ACACIA),
        Model::Bush => rgb(daylight::BUSH),
        Model::Boulder => ROCK * 1.1,
        _ => rgb(daylight::BROADLEAF),
    }
}

impl Chunk {
    /// The default models of the instances that `keep` accepts, placed, tinted and merged into one
    /// local mesh, which takes one draw call. Coarser levels get simpler shapes.
    pub fn instance_mesh(&self, keep: impl Fn(Model) -> bool) -> Mesh {
        let range = match self.side {
            ..=64.0 => Range::Near,
            ..=256.0 => Range::Middle,
            _ => Range::Far,
        };
        let mut mesh = Mesh::new(MeshKind::Ground);
        for alike in self.instances.chunk_by(|a, b| a.model == b.model) {
            match alike[0].model {
                model if !keep(model) => {}
                model if model.is_building() => {
                    alike.iter().for_each(|it| add_building(&mut mesh, it, range));
                }
                model => {
                    let shape = model.shape(range);
                    alike.iter().for_each(|it| add_copy(&mut mesh, &shape, it));
                }
            }
        }
        mesh
    }
}

impl Instance {
    /// The factors for the red, green and blue of its model in sRGB, by which no two trees are quite
    /// the same green. [`Chunk::instance_mesh`] applies them.
    pub fn tint(&self) -> [f32; 3] {
        let [light, yellow] = [0, 1].map(|draw| speckle(self.variety.into(), draw));
        let (light, yellow) = match self.model {
            model if model.is_building() => (0.0, 0.0),
            Model::Boulder => (light, 0.0),
            _ => (light, yellow),
        };
        [0.1, 0.04, 0.0].map(|share| (1.0 + share * yellow) * (1.0 + 0.12 * light))
    }
}

fn add_copy(mesh: &mut Mesh, model: &Mesh, instance: &Instance) {
    let [red, green, blue] = instance.tint();
    let Instance { position: [x, y, z], scale: [across, up, deep], .. } = *instance;
    let (sine, cosine) = libm::sincosf(instance.yaw);
    let turn = |V3(x, y, z): V3| V3(cosine * x + sine * z, y, cosine * z - sine * x);
    let first = mesh.positions.len() as u32;
    mesh.indices.extend(model.indices.iter().map(|index| first + index));
    mesh.positions.extend(model.positions.iter().map(|&[a, b, c]| {
        let V3(a, b, c) = turn(V3(a * across, b * up, c * deep));
        [x + a, y + b, z + c]
    }));
    mesh.normals.extend(model.normals.iter().map(|&[a, b, c]| {
        let V3(a, b, c) = turn(V3(a / across, b / up, c / deep)).unit();
        [a, b, c]
    }));
    let tinted = |&color| V3::from(Color(color)).tinted(V3(red, green, blue)).color().0;
    mesh.colors.extend(model.colors.iter().map(tinted));
}

fn add_building(mesh: &mut Mesh, instance: &Instance, range: Range) {
    let Instance { model, position: [x, y, z], scale: [front, eaves, depth], .. } = *instance;
    let (sine, cosine) = libm::sincosf(instance.yaw);
    let house = House::new(V3(x, -z, y), [sine, -cosine], [front, depth, eaves], instance.variety);
    let (house, mut face) = (House { has_tower: model == Model::Hall, ..house }, mesh.builder());
    house.build(&mut |corners: &[V3], color: V3| {
        face(corners, color);
        // From the street, the underside of the eaves shows.
        let is_roof = (corners[1] - corners[0]).cross(corners[2] - corners[0]).unit().2 > 0.5;
        if is_roof && range == Range::Near {
            face(&Vec::from_iter(corners.iter().rev().copied()), color * 0.6);
        }
    });
    if range < Range::Far {
        house.door(V3(sine, -cosine, 0.0), &mut face);
    }
    if range < Range::Far && model != Model::Barn {
        house.glaze(&mut face);
    }
}

/// A plant that is being made. It is 1 high, and starts underground so as not to float on a slope.
struct Shape {
    mesh: Mesh,
    range: Range,
    color: V3,
}

impl Shape {
    /// A trunk, and from the height `foot` a crown of that radius and height.
    fn crown(&mut self, foot: f32, [radius, height]: [f32; 2]) {
        self.trunk(0.022, foot + 0.5 * height);
        // A far tree has no trunk, so its crown reaches down, or it would float on the skyline.
        let lowered = if self.range == Range::Far { foot.min(0.24) } else { 0.0 };
        self.leaves(foot - lowered, [radius, height + lowered]);
    }

    /// One clump, which from near is a core with boughs all round it.
    fn leaves(&mut self, foot: f32, [radius, height]: [f32; 2]) {
        const BOUGHS: u8 = 11;
        /// The golden angle in turns, at which no bough lies over another.
        const TURN: f32 = 0.381_966;
        if self.range > Range::Near {
            return self.clump(V3(0.0, foot, 0.0), [radius, height]);
        }
        let color = self.color;
        self.color = color * 0.85;
        self.clump(V3(0.0, foot + 0.1 * height, 0.0), [0.7 * radius, 0.75 * height]);
        for bough in 0..BOUGHS {
            let (share, luck) =
                (f32::from(bough) / f32::from(BOUGHS - 1), speckle(bough.into(), 7));
            let reach = 0.7 * radius * (1.02 - share * share * share).sqrt();
            let out = Point::heading(f32::from(bough) * TURN) * reach;
            self.color = color * (0.92 + 0.16 * share + 0.06 * luck);
            let size = [(0.46 + 0.07 * luck) * radius, 0.34 * height];
            self.clump(V3(out.x, foot + (0.02 + 0.64 * share) * height, out.y), size);
        }
    }

    /// A clump with flat faces.
    fn boulder(&mut self) {
        self.clump(V3(0.0, -0.25, 0.0), [0.5, 0.8]);
        let smooth = std::mem::replace(&mut self.mesh, Mesh::new(MeshKind::Ground));
        for triangle in smooth.indices.as_chunks::<3>().0 {
            let color = self.color * (1.0 + 0.08 * speckle(triangle[0] as i32, triangle[1] as i32));
            self.mesh.face(triangle.map(|index| smooth.positions[index as usize]), color.color());
        }
    }

    fn conifer(&mut self) {
        let (tiers, sides, foot, widest) =
            [(7, 7, 0.2, 0.19), (2, 5, 0.18, 0.21), (1, 5, 0.0, 0.27)][self.range as usize];
        self.trunk(0.018, 0.5);
        for tier in 0..tiers {
            let share = tier as f32 / tiers as f32;
            let (skirt, radius) = (foot + (0.96 - foot) * share, widest * (1.0 - 0.85 * share));
            let tip = (skirt + 1.6 / tiers as f32).min(1.0);
            let light = 0.95 + 0.15 * share;
            let cone = [(0.0, skirt - 0.25 * radius, 0.8), (radius, skirt, light), (0.0, tip, 1.2)];
            // Nobody looks up into a far tree.
            self.lathe(
                V3::default(),
                &cone[usize::from(self.range == Range::Far)..],
                sides,
                self.color,
            );
        }
    }

    fn palm(&mut self) {
        if self.range == Range::Far {
            return self.clump(V3(0.0, 0.6, 0.0), [0.22, 0.4]);
        }
        let fronds = if self.range == Range::Near { 9 } else { 6 };
        self.lathe(V3::default(), &[(0.02, -0.1, 1.1), (0.012, 0.9, 1.3)], 4, BARK);
        for frond in 0..fronds {
            let Point { x, y } = Point::heading(frond as f32 / fronds as f32);
            let droop = 0.05 * speckle(frond, 3);
            let at = |out: f32, aside: f32, up| [out * x - aside * y, up, out * y + aside * x];
            let [left, right] = [0.045, -0.045].map(|aside| at(0.15, aside, 0.97 + 0.5 * droop));
            for [a, b, c] in
                [[at(0.0, 0.0, 0.89), left, right], [at(0.33, 0.0, 0.84 + droop), right, left]]
            {
                self.mesh.face([a, b, c], self.color.color());
                self.mesh.face([c, b, a], self.color.color());
            }
        }
    }

    fn trunk(&mut self, radius: f32, top: f32) {
        let flared = [(1.6 * radius, -0.1, 0.8), (radius, 0.06, 1.0), (0.5 * radius, top, 0.7)];
        let spike = [(1.5 * radius, -0.1, 0.9), (0.0, 1.3 * top, 0.7)];
        match self.range {
            Range::Near => self.lathe(V3::default(), &flared, 5, BARK),
            Range::Middle => self.lathe(V3::default(), &spike, 3, BARK),
            Range::Far => {}
        }
    }

    fn clump(&mut self, foot: V3, [radius, height]: [f32; 2]) {
        let rings = CLUMPS[self.range as usize].iter();
        let profile = Vec::from_iter(rings.map(|&(r, y, light)| (r * radius, y * height, light)));
        self.lathe(foot, &profile, [6, 5, 4][self.range as usize], self.color);
    }

    /// Adds a solid of revolution with smooth normals, made a little uneven so that it looks grown.
    fn lathe(&mut self, foot: V3, profile: &Profile, sides: u32, color: V3) {
        /// The shares of its radius by which a ring strays outwards and upwards. More would fold
        /// the faces of a squat clump.
        const UNEVEN: f32 = 0.2;
        const RUMPLED: f32 = 0.1;
        /// Normals lean up, as leaves turn to the sky and let its light through.
        const SKYWARD: f32 = 0.3;
        let mut below: Option<(u32, u32)> = None;
        for (ring, &(radius, y, light)) in profile.iter().enumerate() {
            let [lower, upper] =
                [ring.saturating_sub(1), (ring + 1).min(profile.len() - 1)].map(|it| profile[it]);
            let (first, count) =
                (self.mesh.positions.len() as u32, if radius > 0.0 { sides } else { 1 });
            for side in 0..count {
                let luck = |draw| speckle((first + side) as i32, draw);
                // Each ring is turned half a side from the last.
                let out = Point::heading((side as f32 + 0.5 * ring as f32) / sides as f32);
                let (reach, rise) = (radius * (1.0 + UNEVEN * luck(0)), upper.1 - lower.1);
                let at = foot + V3(out.x * reach, y + RUMPLED * radius * luck(1), out.y * reach);
                let rise = if radius > 0.0 { rise } else { 0.0 };
                let outward = V3(out.x * rise, lower.0 - upper.0, out.y * rise).unit();
                let V3(a, b, c) = (outward + V3(0.0, SKYWARD, 0.0)).unit();
                let color = color * (light * (1.0 + 0.11 * luck(2)));
                self.mesh.vertex([at.0, at.1, at.2], [a, b, c], color.color());
            }
            if let Some((under, under_count)) = below.replace((first, count)) {
                for side in 0..sides {
                    let [a, b] = [side, side + 1].map(|side| under + side % under_count);
                    let [c, d] = [side, side + 1].map(|side| first + side % count);
                    self.mesh.indices.extend([b, a, c].into_iter().filter(|_| a != b));
                    self.mesh.indices.extend([b, c, d].into_iter().filter(|_| c != d));
                }
            }
        }
    }
}

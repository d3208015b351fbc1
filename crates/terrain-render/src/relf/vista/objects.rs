//! Trees, buildings and features, as they stand in a vista.

use terrain_relf::{Building, Feature, Landmark, Terrain, Tree};

use super::air::{Air, light};
use super::land::Land;
use super::{Film, Seen};
use crate::shading::{V3, bilinear, rgb, speckle};

const BARK: V3 = rgb(0x6f5842);
/// By variety: two conifers and two broadleaves.
const LEAVES: [V3; 4] = [rgb(0x35623f), rgb(0x45733c), rgb(0x5d8b3a), rgb(0x7a983e)];
const WALLS: [V3; 4] = [rgb(0xf0e6d2), rgb(0xe3c99b), rgb(0xd9d7d0), rgb(0xc98f6b)];
const ROOFS: [V3; 4] = [rgb(0xb5553a), rgb(0x94452f), rgb(0x5d6470), rgb(0xc4744a)];

/// A house, or a tower on one.
struct Block {
    /// From the foot.
    middle: V3,
    ridge: V3,
    /// Half its length along the ridge, and half its width.
    half: [f32; 2],
    storeys: u8,
    /// The rise of its roof in a metre.
    pitch: f32,
    /// Whether the roof rises to a point, and not to a ridge between gables.
    has_spire: bool,
    /// Of the walls and the roof.
    colors: [V3; 2],
}

/// Draws one object, in the light and the fog of the place where it stands.
pub(super) struct Painter<'a> {
    film: &'a mut Film,
    foot: V3,
    sun: f32,
    fog: (V3, f32),
    /// Film samples to a metre.
    detail: f32,
}

impl<'a> Painter<'a> {
    pub(super) fn new(film: &'a mut Film, land: &Land, air: &Air, foot: [f64; 3]) -> Self {
        let foot = land.local(foot);
        let foot = V3(foot.0, foot.1, bilinear(&land.ground, land.sample_at(foot)).max(land.water));
        let detail = film.lens.focal / foot.length().max(1.0);
        Self {
            film,
            foot,
            sun: land.sun_past_hills(foot + V3::UP * 6.0),
            fog: air.fog(foot),
            detail,
        }
    }

    pub(super) fn tree(&mut self, tree: &Tree) {
        let [x, y] = [0, 1].map(|axis| (tree.position[axis] * 16.0) as i64 as i32);
        let luck = |draw: i32| speckle(x.wrapping_add(draw * 7919), y);
        let tint = V3(1.0 + 0.17 * luck(0), 1.0 + 0.08 * luck(0), 1.0) * (1.0 + 0.1 * luck(1));
        let is_thicket = tree.terrain == Terrain::Thicket;
        let leaves = LEAVES[usize::from(tree.variety & 3)]
            .mix(rgb(0x2c5a34), 0.55 * f32::from(is_thicket))
            .tinted(tint);
        let (height, girth) = (tree.height, if is_thicket { 1.5 } else { 1.0 });
        if self.detail > 1.5 {
            // It starts underground, where the hem of a cone does not show.
            self.cone(height * -0.2, height * 0.9, height * 0.028, BARK, 0.0);
        }
        if tree.variety & 2 == 0 {
            let tiers = if self.detail > 2.0 { 5 } else { 2 };
            for tier in 0..tiers {
                let share = tier as f32 / tiers as f32;
                let base = height * (0.16 + 0.8 * share);
                let top = (base + height * 1.7 / tiers as f32).min(height * 1.1);
                self.cone(base, top, height * girth * 0.21 * (1.0 - 0.82 * share), leaves, 0.25);
            }
        } else {
            let (middle, radius) = (V3::UP * (height * 0.6), height * 0.25 * girth);
            self.ball(middle, [radius, radius * 1.15], leaves, 0.3);
            for clump in 1..if self.detail > 2.0 { 8 } else { 3 } {
                let out =
                    V3(luck(3 * clump), luck(3 * clump + 1), luck(3 * clump + 2) + 0.1).unit();
                self.ball(
                    middle + out * (radius * 0.8),
                    [radius * 0.55; 2],
                    leaves * (1.0 + 0.12 * out.2),
                    0.3,
                );
            }
        }
    }

    pub(super) fn feature(&mut self, landmark: &Landmark) {
        let lift = |metres: f32| V3::UP * metres;
        match landmark.feature {
            Feature::Boulder => self.ball(lift(0.6), [1.7, 1.3], rgb(0xa5a29b), 0.15),
            Feature::Knoll => self.ball(lift(0.0), [3.2, 1.6], rgb(0x86a04c), 0.1),
            Feature::Root => self.ball(lift(0.6), [1.2, 1.2], BARK, 0.6),
            Feature::Waterhole => self.ball(lift(0.1), [2.2, 0.4], rgb(0x5b93b8), 0.0),
            Feature::Mine if landmark.cave_mouth.is_some() => {
                self.ball(lift(0.5), [1.8, 1.9], rgb(0x17151a), 0.1)
            }
            Feature::Mine => self.ball(lift(0.1), [1.8, 0.45], rgb(0x17151a), 0.0),
            Feature::Cone => self.cone(0.0, 0.9, 0.3, rgb(0xff6a1e), 0.0),
            Feature::Rocket => self.cone(0.0, 9.0, 1.4, rgb(0xe9ebef), 0.0),
            _ => self.cone(0.0, 4.0, 0.6, rgb(0xd9d2c2), 0.0),
        }
    }

    pub(super) fn building(&mut self, building: &Building) {
        let pick = |shift: u8| usize::from(building.variety >> shift & 3);
        let [low, high] = building.walls.map(|[x, y]| V3(x.into(), y.into(), 0.0));
        let (middle, V3(east, north, _)) = ((low + high) * 0.5, (high - low) * 0.5);
        let runs_east = if east == north { pick(4) % 2 == 0 } else { east > north };
        let mut block = Block {
            middle,
            ridge: if runs_east { V3(1.0, 0.0, 0.0) } else { V3(0.0, 1.0, 0.0) },
            half: [east.max(north), east.min(north)],
            storeys: building.storeys.min(4),
            pitch: [0.55, 0.65, 0.75, 0.85][pick(6)],
            has_spire: false,
            colors: [WALLS[pick(0)], ROOFS[pick(2)]],
        };
        self.block(&block);
        // A few of the taller buildings have a belfry, which gives a town a skyline.
        if building.storeys >= 3 && building.variety.is_multiple_of(7) {
            block.middle = middle + block.ridge * (block.half[0] - 2.0);
            (block.half, block.pitch, block.has_spire) = ([2.2; 2], 3.5, true);
            block.storeys += 3;
            self.block(&block);
        }
    }

    /// Walls with windows, under a pitched roof.
    fn block(&mut self, block: &Block) {
        const STOREY: f32 = 3.0;
        let &Block { middle, ridge, half: [long, short], colors: [wall, roof], .. } = block;
        let eaves = STOREY * f32::from(block.storeys) + 0.5;
        let peak = eaves + short * block.pitch;
        for out in [ridge, ridge * -1.0, ridge.cross(V3::UP), V3::UP.cross(ridge)] {
            let (along, is_gable) = (out.cross(V3::UP), !block.has_spire && out.dot(ridge) != 0.0);
            let (half, reach) = if is_gable { (short, long) } else { (long, short) };
            let at = |side: f32, height: f32, proud: f32| {
                middle + along * side + V3::UP * height + out * (reach + proud)
            };
            let panel = |[left, right]: [f32; 2], [low, high]: [f32; 2], proud| {
                [(left, low), (right, low), (right, high), (left, high)]
                    .map(|(side, height)| at(side, height, proud))
            };
            if !is_gable {
                let (edge, drip) = (half + 0.5, eaves - 0.5 * block.pitch);
                let (left, right) = (at(-edge, drip, 0.5), at(edge, drip, 0.5));
                let slope: &[V3] = match block.has_spire {
                    true => &[left, right, at(0.0, peak, -reach)],
                    false => &[left, right, at(edge, peak, -reach), at(-edge, peak, -reach)],
                };
                self.face(slope, (out * block.pitch + V3::UP).unit(), roof);
            }
            if (self.foot + at(0.0, 0.0, 0.0)).dot(out) > 0.0 {
                continue;
            }
            self.face(&panel([-half, half], [-8.0, eaves], 0.0), out, wall);
            if is_gable {
                let gable = [at(-half, eaves, 0.0), at(half, eaves, 0.0), at(0.0, peak, 0.0)];
                self.face(&gable, out, wall);
            }
            let bays = (half / 1.6) as u8;
            for (storey, bay) in
                (0..block.storeys).flat_map(|storey| (0..bays).map(move |bay| (storey, bay)))
            {
                let sill = STOREY * f32::from(storey) + 1.2;
                let side = 3.2 * (f32::from(bay) - f32::from(bays - 1) / 2.0);
                let window = panel([side - 0.55, side + 0.55], [sill, sill + 1.4], 0.1);
                self.face(&window, out, rgb(0x3c4654));
            }
        }
    }

    /// A flat convex polygon, with its corners counted from the foot.
    fn face(&mut self, corners: &[V3], normal: V3, color: V3) {
        let seen = Seen::Object(self.finish()(color, normal).color());
        let (lens, foot) = (self.film.lens, self.foot);
        for last in 2..corners.len() {
            self.film
                .triangle([0, last - 1, last].map(|index| lens.view(foot + corners[index])), seen);
        }
    }

    /// What lights a colour and fogs it.
    fn finish(&self) -> impl Fn(V3, V3) -> V3 + Copy + use<> {
        let (sun, (fog, share)) = (self.sun, self.fog);
        move |color, normal| color.tinted(light(normal, sun)).mix(fog, share)
    }

    /// Roughness that is too fine to see would only flicker.
    fn visible(&self, roughness: f32) -> f32 {
        if self.detail > 2.0 { roughness } else { 0.0 }
    }

    fn ball(&mut self, offset: V3, half: [f32; 2], color: V3, roughness: f32) {
        let finish = self.finish();
        let shade = move |brightness, normal| finish(color * brightness, normal);
        self.film.ball(self.foot + offset, half, self.visible(roughness), shade);
    }

    /// An upright cone between two heights above the foot.
    fn cone(&mut self, base: f32, top: f32, radius: f32, color: V3, roughness: f32) {
        let (finish, center) = (self.finish(), self.foot + V3::UP * ((base + top) / 2.0));
        let shade = move |brightness, normal| finish(color * brightness, normal);
        self.film.cone(center, [radius, (top - base) / 2.0], self.visible(roughness), shade);
    }
}

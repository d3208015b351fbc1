//! What grows or lies on the land that is still bare.

use terrain_core::Stream;

use super::field::{field, knolls, margins};
use super::patches::{best, mask};
use super::{Draft, Plan};
use crate::Terrain::{self, Clear, HeavyWoods, Ice, LightWoods, Mud, Rough, Sand, Snow, Swamp};

/// From one wood to the next, in hexes.
const WOOD_SPACING: f64 = 6.5;
/// The least share of the woods' neighbours that are woods too.
const WOOD_COHESION: f64 = 0.605;
/// Woods with a smaller share of the map may stay as scattered copses.
const COPSE_SHARE: f64 = 0.15;
/// Woods with a larger share of the map are a jungle.
pub(super) const JUNGLE_SHARE: f64 = 0.5;
/// The layouts of woods that are tried in turn until one is not ragged: a multiple of
/// [`WOOD_SPACING`], and the wooded neighbours that each hex of a wood needs.
const WOOD_LAYOUTS: [(f32, usize); 7] =
    [(1.0, 2), (1.15, 2), (1.35, 2), (1.35, 3), (1.7, 3), (2.5, 3), (4.0, 3)];
/// From one patch of good soil to the next, in hexes.
const SOIL_SPACING: f64 = 8.0;
/// How much the soil's noise roughens the edges of woods.
const SOIL_WEIGHT: f32 = 0.35;
/// How strongly woods, and all other cover, keep off the border.
const WOOD_MARGIN: f32 = 0.4;
const COVER_MARGIN: f32 = 0.5;
/// How much trees dislike height and how much they like a shore: in a desert, and elsewhere.
const DESERT_THIRST: [f32; 2] = [0.7, 2.0];
const USUAL_THIRST: [f32; 2] = [0.1, 0.0];
/// In a jungle, how much the heart of a wood favours heavy woods, and how much a bank favours light.
const JUNGLE_HEART: f32 = 0.1;
const JUNGLE_BANK: f32 = 0.45;
/// How damp a hex is, by its steps from water.
const DAMPNESS: [f32; 5] = [1.0, 1.0, 0.55, 0.25, 0.0];

/// Where a terrain likes to lie. Each liking is weighed against noise from -1 to 1.
struct Habitat {
    terrain: Terrain,
    /// From one patch to the next, in hexes.
    spacing: f64,
    /// The liking for land beside water. A negative liking is a dislike.
    shore: f32,
    /// The liking for high ground.
    height: f32,
    /// The liking for hillsides.
    slope: f32,
}

/// The choosiest come first. Woods follow [`Rough`].
const WILD: [Habitat; 3] = [
    Habitat { terrain: Swamp, spacing: 7.0, shore: 1.5, height: -0.8, slope: -0.3 },
    Habitat { terrain: Mud, spacing: 5.0, shore: 1.8, height: -0.8, slope: -0.3 },
    Habitat { terrain: Rough, spacing: 5.0, shore: -0.3, height: 0.3, slope: 1.3 },
];
const OPEN: [Habitat; 4] = [
    Habitat { terrain: Ice, spacing: 8.0, shore: -1.5, height: 1.0, slope: -0.3 },
    Habitat { terrain: Snow, spacing: 9.0, shore: 0.0, height: 1.5, slope: 0.0 },
    Habitat { terrain: Sand, spacing: 8.0, shore: 1.5, height: -0.5, slope: -0.3 },
    Habitat { terrain: Clear, spacing: 8.0, shore: 1.6, height: -1.0, slope: -0.4 },
];

/// What the habitats are judged by.
struct Site<'a> {
    heights: &'a [f32],
    /// 1 beside water, falling to 0 a few hexes away.
    shores: Vec<f32>,
    /// From 0 among equal levels to 1 where most neighbours differ.
    slopes: Vec<f32>,
    /// 1 on the border, falling to 0 two hexes in.
    margins: Vec<f32>,
}

pub(super) fn spread(draft: &mut Draft, heights: &[f32], plan: &Plan, stream: Stream) {
    let mut site = Site::of(draft, heights);
    WILD.iter().for_each(|habitat| habitat.settle(draft, &site, plan, stream));
    // An oasis grows in rings: trees round the mud, and grass round the trees.
    let is_desert = plan.background() == Sand;
    if is_desert {
        site.shores = shores(draft, &[Mud, Swamp]);
    }
    plant_woods(draft, &site, plan, stream.stream("woods"));
    if is_desert {
        site.shores = shores(draft, &[Mud, Swamp, LightWoods, HeavyWoods]);
    }
    let open = OPEN.iter().filter(|habitat| habitat.terrain != plan.background());
    open.for_each(|habitat| habitat.settle(draft, &site, plan, stream));
}

impl<'a> Site<'a> {
    fn of(draft: &Draft, heights: &'a [f32]) -> Self {
        let slope = |hex: usize| {
            let level = draft[hex].level;
            let steps = draft.count_around(hex, |cell| cell.level != level).min(3);
            // Scree lies on the hillside, more than on the plain at its foot.
            let steps_of_full_slope = if level == 0 { 5.0 } else { 3.0 };
            steps as f32 / steps_of_full_slope
        };
        let slopes = (0..draft.sheet.len()).map(slope).collect();
        Self { heights, shores: shores(draft, &[]), slopes, margins: margins(draft) }
    }
}

/// [`Site::shores`], where the `damp` terrains count as water.
fn shores(draft: &Draft, damp: &[Terrain]) -> Vec<f32> {
    let is_wet = |hex: usize| draft[hex].is_water() || damp.contains(&draft[hex].terrain);
    let inland = draft.sheet.distances(DAMPNESS.len() as u8 - 1, is_wet).into_iter();
    inland.map(|steps| DAMPNESS[usize::from(steps)]).collect()
}

impl Habitat {
    fn settle(&self, draft: &mut Draft, site: &Site<'_>, plan: &Plan, stream: Stream) {
        let quota = plan.quota(&[self.terrain]);
        if quota == 0 {
            return;
        }
        let noise = field(draft, stream.stream(self.terrain.name()), self.spacing, 1);
        let placed =
            draft.cells().iter().filter(|cell| cell.claimed && cell.terrain == self.terrain);
        let hexes = best(draft, quota.saturating_sub(placed.count()), 1, |hex| {
            let liking = self.shore * site.shores[hex]
                + self.height * site.heights[hex]
                + self.slope * site.slopes[hex]
                - COVER_MARGIN * site.margins[hex];
            (!draft[hex].claimed).then_some(noise[hex] + liking)
        });
        hexes.into_iter().for_each(|hex| draft.claim(hex, self.terrain));
    }
}

/// Woods of both kinds are laid out as one, and then the heavy take the heart of each.
fn plant_woods(draft: &mut Draft, site: &Site<'_>, plan: &Plan, stream: Stream) {
    let quota = plan.quota(&[LightWoods, HeavyWoods]);
    if quota == 0 {
        return;
    }
    let share = plan.share(&[LightWoods, HeavyWoods]);
    // In a desert, trees keep to damp hollows.
    let [thirst, damp] = if plan.background() == Sand { DESERT_THIRST } else { USUAL_THIRST };
    let noise = field(draft, stream.stream("soil"), SOIL_SPACING, 1);
    let soil = |hex: usize| {
        SOIL_WEIGHT * noise[hex] - WOOD_MARGIN * site.margins[hex] - thirst * site.heights[hex]
            + damp * site.shores[hex]
    };

    let (mut growth, mut is_wood) = (Vec::new(), Vec::new());
    for (scale, least_neighbors) in WOOD_LAYOUTS {
        growth = knolls(draft, stream, WOOD_SPACING * f64::from(scale));
        for (hex, growth) in growth.iter_mut().enumerate() {
            *growth = *growth * scale + soil(hex);
        }
        let woods =
            best(draft, quota, least_neighbors, |hex| (!draft[hex].claimed).then_some(growth[hex]));
        is_wood = mask(draft, &woods);
        if share < COPSE_SHARE || hold_together(draft, |hex| is_wood[hex]) {
            break;
        }
    }
    // Where woods are everywhere, keeping to the heart would make one solid mass of the heavy. So
    // the light keep the banks, and the winding lines where the noise is zero as lanes.
    let density = |hex: usize| {
        if share > JUNGLE_SHARE {
            return noise[hex].abs() + JUNGLE_HEART * growth[hex] - JUNGLE_BANK * site.shores[hex];
        }
        let open_sides = draft.sheet.neighbors(hex).filter(|&next| !is_wood[next]).count();
        growth[hex] - open_sides as f32
    };
    let heavy = best(draft, plan.quota(&[HeavyWoods]), 0, |hex| is_wood[hex].then(|| density(hex)));
    (0..is_wood.len()).filter(|&hex| is_wood[hex]).for_each(|hex| draft.claim(hex, LightWoods));
    heavy.into_iter().for_each(|hex| draft.claim(hex, HeavyWoods));
}

/// Whether the woods lie in patches, and not in shreds.
pub(super) fn are_woods_whole(draft: &Draft) -> bool {
    hold_together(draft, |hex| matches!(draft[hex].terrain, LightWoods | HeavyWoods))
}

fn hold_together(draft: &Draft, is_wood: impl Fn(usize) -> bool) -> bool {
    let woods = (0..draft.sheet.len()).filter(|&hex| is_wood(hex));
    let (mut wooded, mut all) = (0_u32, 0_u32);
    for next in woods.flat_map(|hex| draft.sheet.neighbors(hex)) {
        wooded += u32::from(is_wood(next));
        all += 1;
    }
    f64::from(wooded) >= WOOD_COHESION * f64::from(all)
}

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

/// Where a terrain likes to lie. Each liking is weighed against noise from -1 to 1.
struct Habitat {
    terrain: Terrain,
    /// From one patch to the next, in hexes.
    spacing: f64,
    shore: f32,
    height: f32,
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
struct Survey<'a> {
    heights: &'a [f32],
    /// 1 beside water, falling to 0 a few hexes away.
    shores: Vec<f32>,
    /// From 0 among equal levels to 1 where most neighbours differ.
    slopes: Vec<f32>,
    margins: Vec<f32>,
}

pub(super) fn spread(draft: &mut Draft, heights: &[f32], plan: &Plan, stream: Stream) {
    let mut survey = Survey::of(draft, heights);
    WILD.iter().for_each(|habitat| habitat.settle(draft, &survey, plan, stream));
    // An oasis grows in rings: trees round the mud, and grass round the trees.
    let is_desert = plan.background() == Sand;
    if is_desert {
        survey.shores = shores(draft, &[Mud, Swamp]);
    }
    plant_woods(draft, &survey, plan, stream.stream("woods"));
    if is_desert {
        survey.shores = shores(draft, &[Mud, Swamp, LightWoods, HeavyWoods]);
    }
    let open = OPEN.iter().filter(|habitat| habitat.terrain != plan.background());
    open.for_each(|habitat| habitat.settle(draft, &survey, plan, stream));
}

impl<'a> Survey<'a> {
    fn of(draft: &Draft, heights: &'a [f32]) -> Self {
        let slope = |hex: usize| {
            // Scree lies on the hillside, more than on the plain at its foot.
            let level = draft[hex].level;
            let steps = draft.count_around(hex, |cell| cell.level != level).min(3);
            steps as f32 / if level == 0 { 5.0 } else { 3.0 }
        };
        let slopes = (0..draft.sheet.len()).map(slope).collect();
        Self { heights, shores: shores(draft, &[]), slopes, margins: margins(draft) }
    }
}

/// [`Survey::shores`], where the `damp` terrains count as water.
fn shores(draft: &Draft, damp: &[Terrain]) -> Vec<f32> {
    let is_wet = |hex: usize| draft[hex].is_water() || damp.contains(&draft[hex].terrain);
    let inland = draft.sheet.distances(4, is_wet).into_iter();
    inland.map(|steps| [1.0, 1.0, 0.55, 0.25, 0.0][usize::from(steps)]).collect()
}

impl Habitat {
    fn settle(&self, draft: &mut Draft, survey: &Survey<'_>, plan: &Plan, stream: Stream) {
        let quota = plan.quota(&[self.terrain]);
        if quota == 0 {
            return;
        }
        let noise = field(draft, stream.stream(self.terrain.name()), self.spacing, 1);
        let placed =
            draft.cells().iter().filter(|cell| cell.claimed && cell.terrain == self.terrain);
        let hexes = best(draft, quota.saturating_sub(placed.count()), 1, |hex| {
            let liking = self.shore * survey.shores[hex]
                + self.height * survey.heights[hex]
                + self.slope * survey.slopes[hex]
                - 0.5 * survey.margins[hex];
            (!draft[hex].claimed).then_some(noise[hex] + liking)
        });
        hexes.into_iter().for_each(|hex| draft.claim(hex, self.terrain));
    }
}

/// Woods of both kinds are laid out as one, and then the heavy take the heart of each.
fn plant_woods(draft: &mut Draft, survey: &Survey<'_>, plan: &Plan, stream: Stream) {
    let quota = plan.quota(&[LightWoods, HeavyWoods]);
    if quota == 0 {
        return;
    }
    let share = plan.share(&[LightWoods, HeavyWoods]);
    // In a desert, trees keep to damp hollows.
    let [thirst, damp] = if plan.background() == Sand { [0.7, 2.0] } else { [0.1, 0.0] };
    let noise = field(draft, stream.stream("soil"), 8.0, 1);
    let soil = |hex: usize| {
        0.35 * noise[hex] - 0.4 * survey.margins[hex] - thirst * survey.heights[hex]
            + damp * survey.shores[hex]
    };

    let (mut growth, mut is_wood) = (Vec::new(), Vec::new());
    // If the woods come out ragged, fewer and larger ones are tried. Sparse trees stay as copses.
    for (scale, company) in
        [(1.0f32, 2), (1.15, 2), (1.35, 2), (1.35, 3), (1.7, 3), (2.5, 3), (4.0, 3)]
    {
        growth = knolls(draft, stream, WOOD_SPACING * f64::from(scale));
        (0..).zip(&mut growth).for_each(|(hex, growth)| *growth = *growth * scale + soil(hex));
        let woods = best(draft, quota, company, |hex| (!draft[hex].claimed).then_some(growth[hex]));
        is_wood = mask(draft, &woods);
        if share < 0.15 || hold_together(draft, |hex| is_wood[hex]) {
            break;
        }
    }
    // Where woods are everywhere, keeping to the heart would make one solid mass of the heavy. So
    // the light keep the banks, and the winding lines where the noise is zero as lanes.
    let density = |hex: usize| match share > 0.5 {
        true => noise[hex].abs() + 0.1 * growth[hex] - 0.45 * survey.shores[hex],
        false => {
            growth[hex] - draft.sheet.neighbors(hex).filter(|&next| !is_wood[next]).count() as f32
        }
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
    let around = woods.flat_map(|hex| draft.sheet.neighbors(hex));
    let (wooded, all) = around
        .fold((0.0, 0.0), |(wooded, all), next| (wooded + f64::from(is_wood(next)), all + 1.0));
    wooded >= WOOD_COHESION * all
}

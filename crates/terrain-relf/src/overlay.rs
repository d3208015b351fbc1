//! What has been put on the generated world: placed things and roads.

use std::collections::BTreeMap;
use std::fmt;

use terrain_core::{SettingError, names};

use crate::area::{distance, metres, nearest};
use crate::content::check_points;
use crate::roads::Roads;
use crate::{Area, Feature, Stream, StreamEnd, Terrain};

/// What can be placed on a whole-metre point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Thing {
    /// It replaces the generated feature. [`Feature::None`] hides that, or a building centred there.
    Feature(Feature),
    /// It replaces the generated terrain, and hides the feature.
    Terrain(Terrain),
}

impl From<Feature> for Thing {
    fn from(feature: Feature) -> Self {
        Self::Feature(feature)
    }
}

impl From<Terrain> for Thing {
    fn from(terrain: Terrain) -> Self {
        Self::Terrain(terrain)
    }
}

impl Thing {
    /// The name of the feature or terrain.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Feature(feature) => feature.name(),
            Self::Terrain(terrain) => terrain.name(),
        }
    }
}

impl fmt::Display for Thing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Thing {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        let features = Feature::ALL.iter().copied().map(Self::from);
        let all: Vec<Self> = features.chain(Terrain::ALL.iter().copied().map(Self::from)).collect();
        let names: Vec<&str> = all.iter().map(|thing| thing.name()).collect();
        names::position("thing", text, &names).map(|index| all[index])
    }
}

/// Placed things and roads. It is all that a game needs to save of a world, beside its recipe.
///
/// ```
/// use terrain_relf::{Feature, Relf, RelfConfig, Seed, Terrain};
///
/// let mut world = Relf::new(&Seed::from(1), &RelfConfig::default())?;
/// world.overlay_mut().place([10, 20], Feature::Rocket);
/// world.overlay_mut().add_road(vec![[0.0, 0.0], [100.0, 50.0]])?;
///
/// assert_eq!(world.terra([10.2, 19.9]).feature, Feature::Rocket);
/// assert_eq!(world.terra([50.0, 25.0]).terrain, Terrain::Road);
/// # Ok::<(), terrain_core::SettingError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(try_from = "crate::storage::SavedOverlay", into = "crate::storage::SavedOverlay")
)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct Overlay {
    /// What is placed, by y and then x, so that a row is a range.
    things: BTreeMap<[i64; 2], Thing>,
    pub(crate) roads: Roads,
}

impl Overlay {
    /// The width of a road, in metres.
    pub const ROAD_WIDTH: f64 = 3.0;

    /// What is placed at `position`.
    #[inline]
    pub fn get(&self, [x, y]: [i64; 2]) -> Option<Thing> {
        self.things.get(&[y, x]).copied()
    }

    /// Puts `thing` at `position`, and returns what was placed there before.
    pub fn place(&mut self, [x, y]: [i64; 2], thing: impl Into<Thing>) -> Option<Thing> {
        self.things.insert([y, x], thing.into())
    }

    pub(crate) fn place_if_free(&mut self, [x, y]: [i64; 2], thing: Thing) {
        self.things.entry([y, x]).or_insert(thing);
    }

    /// Hides the generated feature at `position`, or the building centred there.
    pub fn hide(&mut self, position: [i64; 2]) {
        self.place(position, Feature::None);
    }

    /// Takes away what is placed at `position`, so that the generated world shows again.
    pub fn remove(&mut self, [x, y]: [i64; 2]) -> Option<Thing> {
        self.things.remove(&[y, x])
    }

    /// Moves a placed thing, and says whether there was one. To move a generated feature, hide it
    /// and place its like.
    pub fn move_thing(&mut self, from: [i64; 2], to: [i64; 2]) -> bool {
        let Some(thing) = self.remove(from) else { return false };
        self.place(to, thing);
        true
    }

    /// Takes away every placed thing of one kind, and returns how many there were.
    pub fn remove_all(&mut self, kind: impl Into<Thing>) -> usize {
        let (kind, before) = (kind.into(), self.things.len());
        self.things.retain(|_, thing| *thing != kind);
        before - self.things.len()
    }

    /// Every placed thing, row by row from the south.
    pub fn things(&self) -> impl Iterator<Item = ([i64; 2], Thing)> {
        self.things.iter().map(|(&[y, x], &thing)| ([x, y], thing))
    }

    pub(crate) fn things_in(&self, area: Area) -> impl Iterator<Item = ([i64; 2], Thing)> {
        let (west, east) = area.span(0).into_inner();
        let may_have_any = west <= east && !self.things.is_empty();
        let rows = area.span(1).take_while(move |_| may_have_any);
        let found = rows.flat_map(move |y| self.things.range([y, west]..=[y, east]));
        found.map(|(&[y, x], &thing)| ([x, y], thing))
    }

    /// Places [`Terrain::Stream`] along `stream` and [`Terrain::Marsh`] around a marshy end,
    /// wherever nothing is placed yet, so that [`terra`](crate::Relf::terra) tells of them.
    pub fn mark_stream(&mut self, stream: &Stream) {
        // The pond is left as it is, or its stream would be gone the next time it is asked for.
        let pond = stream.points.first().copied();
        let mut mark = |spot, terrain: Terrain| {
            if Some(spot) != pond {
                self.place_if_free(spot, terrain.into());
            }
        };
        for pair in stream.points.windows(2) {
            let [from, to] = [pair[0], pair[1]].map(metres);
            let steps = (2.0 * distance(from, to)).min(Stream::MAX_LENGTH.into()) as u32;
            for step in 1..=steps {
                let share = f64::from(step) / f64::from(steps);
                let along = |axis: usize| nearest(from[axis] + (to[axis] - from[axis]) * share);
                mark([along(0), along(1)], Terrain::Stream);
            }
        }
        if let (StreamEnd::Marsh, Some(&end)) = (stream.end, stream.points.last()) {
            let is_wet = |spot: &[i64; 2]| {
                distance(metres(*spot), metres(end)) <= Stream::MARSH_RADIUS.into()
            };
            let marsh = Area::around(end, Stream::MARSH_RADIUS).cells(1).filter(is_wet);
            marsh.for_each(|spot| mark(spot, Terrain::Marsh));
        }
    }

    /// Adds a road of straight stretches between `points`. It crosses lakes as a causeway.
    ///
    /// # Errors
    /// If there are fewer than two points, or one lies outside the world.
    pub fn add_road(&mut self, points: Vec<[f64; 2]>) -> Result<(), SettingError> {
        if points.len() < 2 {
            return Err(SettingError::new(
                "the number of points in a road",
                points.len(),
                "2 or more",
            ));
        }
        check_points("a coordinate of a road", points.as_flattened().iter().copied())?;
        self.roads.add(points);
        Ok(())
    }

    /// Takes away the road at `index` in [`roads`](Self::roads), if there is one.
    pub fn remove_road(&mut self, index: usize) -> Option<Vec<[f64; 2]>> {
        self.roads.remove(index)
    }

    /// The roads, in the order they were added.
    pub fn roads(&self) -> &[Vec<[f64; 2]>] {
        self.roads.lines()
    }
}

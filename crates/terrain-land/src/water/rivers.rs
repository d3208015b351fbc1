//! Rivers as lines.

use std::collections::BTreeMap;

use terrain_core::{SettingError, named_enum};

use crate::lattice::{Channel, Layer, Rect};
use crate::{Area, Land};

named_enum! {
    /// What a [`River`] runs into.
    pub enum RiverEnd as "end" {
        /// The sea.
        Sea = "sea",
        /// A lake, which has an outlet.
        Lake = "lake",
        /// A larger river, which has the last point too.
        River = "river",
        /// The edge of the area that was asked for. The last point is the first beyond it.
        Edge = "edge",
    }
}

/// A river, from its spring or a lake or where it enters an area.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct River {
    /// Its middle, running downstream: x, y and the height of the water, which never rises.
    pub points: Vec<[f64; 3]>,
    /// Metres from bank to bank at each point.
    pub widths: Vec<f32>,
    /// What it runs into.
    pub end: RiverEnd,
}

impl Land {
    /// The rivers in `area`. Where two areas overlap, their rivers have the same points.
    ///
    /// # Errors
    /// If the area is more than 16,385 nodes of this detail across.
    pub fn rivers(&self, area: Area) -> Result<Vec<River>, SettingError> {
        let rect = self.listed_nodes(area)?;
        let network = Network::new(self, rect.grown(2));
        let is_inside =
            |channel: &Channel| area.contains(self.point_at(channel.node, channel.offset));
        // The links that show: out of the water, and with an end in the area.
        let shown: Vec<Option<usize>> = (network.channels.iter().zip(&network.is_at_sea))
            .map(|(from, &is_at_sea)| {
                let next = from.next_among(&network.channels)?;
                let to = &network.channels[next];
                let is_drowned = is_at_sea || (from.is_in_lake && to.is_in_lake);
                (!is_drowned && (is_inside(from) || is_inside(to))).then_some(next)
            })
            .collect();
        let mut main_donors: Vec<Option<usize>> = vec![None; shown.len()];
        for (from, to) in shown.iter().enumerate().filter_map(|(from, to)| Some((from, (*to)?))) {
            let size = |index: usize| network.channels[index].discharge;
            if main_donors[to].is_none_or(|main| size(main) < size(from)) {
                main_donors[to] = Some(from);
            }
        }

        let goes_on = |index: usize| {
            is_inside(&network.channels[index]) && !network.channels[index].is_in_lake
        };
        let starts = (0..shown.len())
            .filter(|&it| shown[it].is_some() && (main_donors[it].is_none() || !goes_on(it)));
        let river = |start: usize| {
            let mut course = vec![start];
            let end = loop {
                let from = course[course.len() - 1];
                let Some(to) = shown[from] else { break RiverEnd::Sea };
                course.push(to);
                if network.channels[to].is_in_lake {
                    break RiverEnd::Lake;
                } else if network.is_at_sea[to] {
                    break RiverEnd::Sea;
                } else if !is_inside(&network.channels[to]) {
                    break RiverEnd::Edge;
                } else if main_donors[to] != Some(from) {
                    break RiverEnd::River;
                }
            };
            let last = network.channels[course[course.len() - 1]];
            // Off a steep coast, the next node is the open ocean's.
            let mouth = (end == RiverEnd::Sea && last.surface > 0.0).then(|| Channel {
                node: last.next(),
                surface: 0.0,
                ..last
            });
            self.river(course.into_iter().map(|index| &network.channels[index]).chain(&mouth), end)
        };
        Ok(starts.map(river).collect())
    }

    fn river<'a>(&self, course: impl Iterator<Item = &'a Channel>, end: RiverEnd) -> River {
        let (mut points, mut widths): (Vec<[f64; 3]>, Vec<f32>) =
            course.map(|channel| (self.water_at(channel), channel.width())).unzip();
        // In a lake the channels lie a few millimetres above its level, and so may the first below it.
        for index in 1..points.len() {
            points[index][2] = points[index][2].min(points[index - 1][2]);
        }
        if let [.., own, last] = &mut widths[..]
            && end != RiverEnd::Edge
        {
            *last = *own;
        }
        River { points, widths, end }
    }

    /// The nodes of `area`, if they are few enough to list what is on them.
    pub(crate) fn listed_nodes(&self, area: Area) -> Result<Rect, SettingError> {
        let (rect, most) =
            (self.nodes_in(area), terrain_core::limits::MAX_WINDOW_SIDE as usize + 2);
        if rect.size.into_iter().all(|side| side <= most) {
            return Ok(rect);
        }
        let across = (area.max()[0] - area.min()[0]).max(area.max()[1] - area.min()[1]);
        let widest = (most - 2) as f64 * self.detail.spacing();
        let allowed = format!("at most {widest} m at detail {}", self.detail.level());
        Err(SettingError::new("the side of the area", format!("{across} m"), allowed))
    }
}

/// The channels of some rivers, in the order of their nodes.
struct Network {
    channels: Vec<Channel>,
    is_at_sea: Vec<bool>,
}

impl Network {
    /// The rivers on `rect`, each followed for as long as it stays there.
    fn new(land: &Land, rect: Rect) -> Self {
        let level = land.detail.level();
        let mut channels = land.river_channels(rect);
        // Should a river still meet a dry bed, it is listed as going on in that, to where it ends.
        let loose_ends = channels.iter().filter(|it| it.next_among(&channels).is_none());
        let mut beds = BTreeMap::new();
        for mut last in loose_ends.copied() {
            while rect.index(last.next()).is_some()
                && last.next_among(&channels).is_none()
                && let Some(&next) = land.world.tile_at(level, last.next()).channel(last.next())
            {
                beds.insert(next.order(), next);
                last = next;
            }
        }
        channels.extend(beds.into_values());
        channels.sort_by_key(Channel::order);
        let is_under = |node: [i64; 2]| {
            let tile = land.world.tile_at(level, node);
            tile.rect.index(node).is_some_and(|it| tile[Layer::Ground][it] < 0.0)
        };
        // A fjord one node wide may show in no sample, so a river goes on along it to open water.
        let is_open = |corner: [i64; 2]| Rect { min: corner, size: [2; 2] }.nodes().all(is_under);
        let is_at_sea = |it: &Channel| {
            let mut corners = Rect { min: it.node.map(|index| index - 2), size: [4; 2] }.nodes();
            it.surface <= 0.0 && is_under(it.node) && corners.any(is_open)
        };
        Self { is_at_sea: channels.iter().map(is_at_sea).collect(), channels }
    }
}

//! Tells the channels that are rivers from the dry beds.
//!
//! A channel is a river if its discharge is enough. But a level sums discharges over a bounded number
//! of steps, so now and then one falls a little downstream. A river runs on through such a stretch.

use std::sync::Arc;

use crate::cache::Cached;
use crate::curves::greater;
use crate::lattice::{Channel, Layer, Patch, Rect, STEPS, cell_area};
use crate::tiles::district_side;
use crate::{Land, law};

/// A bed that could have this share of a river's discharge is followed up into the next district.
/// To follow every one would make a ring of districts round each window.
const DOUBTFUL: f32 = 0.5;

/// The most districts through which a bed is followed up.
const FURTHEST_FEEDER: u8 = 4;

/// The few channels of a district that are rivers, or may be.
struct Flowing {
    rivers: Vec<Channel>,
    /// Dry beds that a river outside may feed, each from the border down to a river or the border.
    beds: Vec<Vec<Channel>>,
}

impl Cached for Flowing {
    fn bytes(&self) -> usize {
        self.beds.iter().chain([&self.rivers]).map(|it| it.capacity() * size_of::<Channel>()).sum()
    }
}

impl Land {
    /// The channels on `rect` that are rivers, in the order of their nodes.
    pub(crate) fn river_channels(&self, rect: Rect) -> Vec<Channel> {
        let is_inside = |channel: &&Channel| rect.index(channel.node).is_some();
        let mut found = Vec::new();
        for place in rect.squares(district_side(self.detail.level())).nodes() {
            let flowing = self.flowing(place);
            found.extend(flowing.rivers.iter().filter(is_inside));
            for bed in flowing.beds.iter().filter(|bed| bed.iter().any(|it| is_inside(&it))) {
                if let Some(discharge) = self.inflow(&bed[0], FURTHEST_FEEDER) {
                    found.extend(
                        bed.iter().filter(is_inside).map(|&it| Channel { discharge, ..it }),
                    );
                }
            }
        }
        found.sort_by_key(Channel::order);
        found.dedup_by_key(|channel| channel.node);
        found
    }

    /// The discharge of a river that reaches `channel` across a border, from up to `districts` away.
    fn inflow(&self, channel: &Channel, districts: u8) -> Option<f32> {
        let (side, further) = (district_side(self.detail.level()), districts.checked_sub(1)?);
        let place = |node: [i64; 2]| node.map(|index| index.div_euclid(side));
        let feeds = |other: &Channel| other.next() == channel.node;
        let beside =
            STEPS[..4].iter().map(|step| place([0, 1].map(|it| channel.node[it] + step[it])));
        beside.filter(|&it| it != place(channel.node)).find_map(|place| {
            let flowing = self.flowing(place);
            let mut beds = flowing.beds.iter().filter(|bed| bed.last().is_some_and(feeds));
            let river = flowing.rivers.iter().find(|it| feeds(it));
            river
                .map(|it| it.discharge)
                .or_else(|| beds.find_map(|bed| self.inflow(&bed[0], further)))
        })
    }

    fn flowing(&self, place: [i64; 2]) -> Arc<Flowing> {
        let level = self.detail.level();
        self.world.cache.get(("flowing", [level.into(), place[0], place[1], 0]), || {
            let district = self.world.district(level, place, &[Layer::Rain]);
            Flowing::new(&district, level, self.config().rivers)
        })
    }
}

impl Flowing {
    fn new(district: &Patch, level: u8, setting: f64) -> Self {
        let least = smallest_river(level, setting);
        let is_river = |it: &&Channel| it.discharge >= least && (it.is_inherited || level == 0);
        let mut rivers = Vec::from_iter(district.channels.iter().filter(is_river).copied());
        if level == 0 {
            // It sums the flow of a whole continent, so no discharge falls.
            return Self { rivers, beds: Vec::new() };
        }
        let mut is_wet = vec![false; district.rect.count()];
        rivers
            .iter()
            .filter_map(|it| district.rect.index(it.node))
            .for_each(|index| is_wet[index] = true);
        let bed_from = |start: [i64; 2], is_wet: &[bool]| -> Vec<Channel> {
            let dry = |node| {
                district
                    .rect
                    .index(node)
                    .filter(|&it| !is_wet[it])
                    .and_then(|_| district.channel(node).copied())
            };
            std::iter::successors(dry(start), |it| dry(it.next())).collect()
        };
        for river in rivers.clone() {
            for channel in bed_from(river.next(), &is_wet) {
                district
                    .rect
                    .index(channel.node)
                    .into_iter()
                    .for_each(|index| is_wet[index] = true);
                rivers.push(Channel { discharge: river.discharge, ..channel });
            }
        }

        // Round the origin no spring flows, so there only the area tells what a bed could carry.
        let is_doubtful = |channel: &&Channel| {
            let rain =
                district.rect.index(channel.node).map_or(0.0, |it| district[Layer::Rain][it]);
            greater(channel.discharge, channel.area * law::runoff(rain)) >= DOUBTFUL * least
        };
        let inside = district.rect.grown(-1);
        let border = district
            .channels
            .iter()
            .filter(|it| inside.index(it.node).is_none() && it.is_inherited);
        let beds = border.filter(is_doubtful).map(|it| bed_from(it.node, &is_wet));
        Self { rivers, beds: beds.filter(|bed| !bed.is_empty()).collect() }
    }
}

/// The least discharge that `level` shows as a river, at a setting of `rivers`.
fn smallest_river(level: u8, rivers: f64) -> f32 {
    /// Cubic metres a second in a brook a metre wide.
    const BROOK: f32 = 0.012;
    /// The same for each square kilometre of a cell, so a coarse level shows the larger rivers alone.
    const IN_CELL: f32 = 1.2;
    greater(BROOK, IN_CELL * cell_area(level)) / (rivers * rivers) as f32
}

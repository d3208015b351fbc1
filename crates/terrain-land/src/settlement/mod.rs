//! Towns, the roads between them, and what both do to the ground.
//!
//! Level 0 chooses the towns of a whole continent (`sites`) and which of them to join (`network`).
//! Each finer level moves a town a little (`station`), and routes each road again near its last line
//! (`legs`, `route`, `profile`). The finest level lays out streets and houses (`layout`), and shapes
//! the ground under them (`earthworks`). Every result depends on its own level and on coarser ones,
//! and never on what else has been asked for.

mod earthworks;
mod features;
mod fields;
mod forks;
mod ground;
mod houses;
mod layout;
mod legs;
mod names;
mod network;
mod plane;
mod profile;
mod region;
mod road_map;
mod route;
mod search;
mod sites;
mod station;
mod streets;

use std::cell::OnceCell;
use std::sync::Arc;

use terrain_core::SettingError;

use self::earthworks::Earthworks;
pub use self::features::{Building, BuildingKind, Road, RoadKind, Town, TownKind};
use self::fields::Farms;
use self::layout::Plan;
use self::plane::{Bounds, Point};
use self::region::Region;
use self::station::Station;
use crate::cache::Cached;
use crate::surface::{BLOCK_SIDE, Sheet, Tap};
use crate::{Area, Detail, Land};

impl Land {
    /// The towns whose middles are in `area`.
    ///
    /// # Errors
    /// If the area is more than 16,385 nodes of this detail across.
    pub fn towns(&self, area: Area) -> Result<Vec<Town>, SettingError> {
        self.listed_nodes(area)?;
        Ok(self.towns_in(area.into()).filter(|town| area.contains(town.at)).collect())
    }

    /// The town whose middle is nearest to `point`. `None` if there is none within 1,500 km.
    pub fn nearest_town(&self, point: [f64; 2]) -> Option<Town> {
        const REACHES: [f64; 5] = [2e4, 6e4, 2e5, 6e5, 1.5e6];
        let point = Point::from(point.map(crate::area::bounded));
        let nearest = |land: &Land, reach: f64| {
            let towns = land
                .towns_in(Bounds::around(point, reach))
                .map(|it| (point.distance(it.at.into()), it));
            towns.filter(|it| it.0 <= reach).min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let coarsest = on_level(self, 0);
        let mut found = REACHES.into_iter().find_map(|reach| nearest(&coarsest, reach))?;
        // No town moves far from one level to the next, so only a few need be followed down.
        for level in 1..=self.detail.level() {
            found = nearest(&on_level(self, level), found.0 + Station::drift(level - 1..=level))?;
        }
        Some(found.1)
    }

    /// The roads and streets that touch `area`, each of them whole.
    ///
    /// Roads join all the towns of a land mass.
    ///
    /// # Errors
    /// If the area is more than 16,385 nodes of this detail across.
    pub fn roads(&self, area: Area) -> Result<Vec<Road>, SettingError> {
        self.listed_nodes(area)?;
        let (legs, plans) = (legs::touching(self, area.into()), Plan::touching(self, area.into()));
        let streets = plans.iter().flat_map(|it| &it.streets).filter(|it| it.touches(area.into()));
        Ok(legs.iter().map(|it| &it.road).chain(streets).cloned().collect())
    }

    /// The buildings whose middles are in `area`. Only the finest detail has any.
    ///
    /// # Errors
    /// If the area is more than 16,385 nodes of this detail across.
    pub fn buildings(&self, area: Area) -> Result<Vec<Building>, SettingError> {
        self.listed_nodes(area)?;
        let plans = Plan::touching(self, area.into());
        let buildings = plans.iter().flat_map(|it| &it.buildings);
        Ok(buildings
            .filter(|it| area.contains([it.position[0], it.position[1]]))
            .copied()
            .collect())
    }

    fn towns_in(&self, bounds: Bounds) -> impl Iterator<Item = Town> {
        let regions = Region::near(self, bounds, 0.0);
        regions.into_iter().flat_map(move |region| {
            let towns = region.towns(self, bounds, |_| 0.0).into_iter();
            towns.map(move |(number, it)| Town {
                at: it.at.into(),
                ..region.sites[number].town.clone()
            })
        })
    }
}

/// The same world on a `level` that there is.
fn on_level(land: &Land, level: u8) -> Land {
    land.with_detail(Detail::new(level).unwrap_or(Detail::FINEST))
}

/// What people have made of one block. It is looked up when it is first needed.
#[derive(Default)]
pub(crate) struct Works {
    /// The land and the block's place in it, unless it is to be left as nature made it.
    block: Option<(Land, [i64; 2])>,
    earthworks: OnceCell<Option<Arc<Earthworks>>>,
    farms: OnceCell<Option<Arc<Farms>>>,
}

impl Works {
    pub(crate) fn of(land: &Land, block: [i64; 2]) -> Self {
        Self {
            block: (land.config().towns > 0.0).then(|| (land.clone(), block)),
            ..Self::default()
        }
    }

    /// Shapes the ground under roads and buildings.
    pub(crate) fn shape(&self, sheet: &mut Sheet, xs: &[Tap], ys: &[Tap]) {
        self.earthworks().inspect(|it| it.shape(sheet, xs, ys));
    }

    /// Sets the biomes of fields, towns and roads.
    pub(crate) fn cover(&self, sheet: &mut Sheet, xs: &[Tap], ys: &[Tap]) {
        if let Some(farms) = self.farms.get_or_init(|| self.cached("farms", Farms::new)) {
            farms.cover(sheet, xs, ys);
        }
        self.earthworks().inspect(|it| it.cover(sheet, xs, ys));
    }

    fn earthworks(&self) -> Option<&Earthworks> {
        self.block.as_ref().filter(|it| it.0.detail == Detail::FINEST)?;
        self.earthworks.get_or_init(|| self.cached("earthworks", Earthworks::new)).as_deref()
    }

    fn cached<T: Cached>(
        &self,
        name: &'static str,
        make: fn(&Land, Bounds) -> T,
    ) -> Option<Arc<T>> {
        let (land, [x, y]) = self.block.as_ref()?;
        let corners =
            [0, 1].map(|more| land.point_at([x, y].map(|it| (it + more) * BLOCK_SIDE), [0.0; 2]));
        let key = (name, [land.detail.level().into(), *x, *y, 0]);
        Some(land.world.cache.get(key, || make(land, Bounds::of(corners))))
    }
}

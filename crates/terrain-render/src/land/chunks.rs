//! The land without end, for streamed chunks.

use terrain_core::{SettingError, Stream, Window};
use terrain_land::{
    Area, Biome, Boulder, BuildingKind, Detail, Land, Road, RoadKind, Species, Terra, Tree,
};

use super::colors::soil;
use super::structures::bridged;
use crate::chunks::source::{
    Building, LISTED_BUILDINGS, LISTED_PLANTS, Line, Plant, Site, Source, Station, Things, Way,
    open_ground_near, side_of,
};
use crate::chunks::{Material, Model, Scenery, StreamConfig};
use crate::daylight::{ROCK, SNOW};

/// The least metres between the land's nodes, as a share of a cell. Nodes come in multiples of 12 m
/// and cells in powers of two, so this gives the coarsest detail that is finer than the cells.
const NODES_PER_CELL: f64 = 0.75;

/// The widest river and the widest road, in metres. One that is just outside a chunk reaches into it.
const WIDEST_RIVER: f64 = 320.0;
const WIDEST_ROAD: f64 = 16.0;

/// The metres by which a deck lies above its road, as the ribbon of a road does above the ground.
const DECK: f64 = 0.1;

/// With cells of more metres, no road is wide enough to see.
const COARSEST_ROADS: f64 = 64.0;

struct Endless {
    land: Land,
    /// Where to look for a start.
    middle: [f64; 2],
}

impl Scenery {
    /// The land without end. Each level takes the detail that suits its cells, whatever `land` has.
    /// `stream` places the trees of far woods, and its start is near `middle`.
    ///
    /// # Errors
    /// If a setting is not allowed.
    pub fn of_land(
        land: &Land,
        stream: Stream,
        middle: [f64; 2],
        config: &StreamConfig,
    ) -> Result<Self, SettingError> {
        Self::new(Endless { land: land.with_detail(Detail::FINEST), middle }, stream, config)
    }
}

impl Endless {
    fn at(&self, window: &Window<2>) -> Land {
        self.land.with_detail(Detail::for_step(NODES_PER_CELL * window.step()[0]))
    }
}

impl Source for Endless {
    fn sites(&self, window: &Window<2>) -> Result<Vec<Site>, SettingError> {
        let (samples, [columns, rows]) = (self.at(window).samples(window)?, window.size());
        let mut sites = Vec::with_capacity(window.count());
        for y in 0..rows as usize {
            sites.extend((0..columns as usize).filter_map(|x| samples.get([x, y])).map(site));
        }
        Ok(sites)
    }

    fn things(&self, window: &Window<2>, wants_plants: bool) -> Result<Things, SettingError> {
        let (land, side, cell) = (self.at(window), side_of(window), window.step()[0]);
        let (area, mut things) = (Area::new(window.point([0; 2]), [side; 2]), Things::default());
        if wants_plants && side <= LISTED_PLANTS {
            let plants = land.trees(area).map(tree).chain(land.boulders(area).map(boulder));
            things.plants = Some(plants.collect());
        }
        if side <= LISTED_BUILDINGS {
            things.buildings.extend(land.buildings(area)?.into_iter().map(building));
        }
        // A ribbon is a few cells wide, and its mitre needs the next point beyond the chunk.
        let margin = (3.0 * cell).min(WIDEST_RIVER) + 2.0 * land.detail().spacing();
        for river in land.rivers(area.grown(margin))? {
            let station = |([x, y, z], width): ([f64; 3], f32)| Station {
                at: [x, y],
                width,
                level: Some(z as f32),
            };
            things.rivers.push(river.points.into_iter().zip(river.widths).map(station).collect());
        }
        if cell <= COARSEST_ROADS {
            for road in land.roads(area.grown(WIDEST_ROAD))? {
                // No cutting is made for a bridge, so a bank may stand a little above its road.
                let clear = |[x, y, z]: [f64; 3]| [x, y, z.max(land.ground([x, y]).into()) + DECK];
                let spans =
                    bridged(&road).filter(|&[[x, y, _], _]| area.grown(cell).contains([x, y]));
                things.bridges.extend(spans.map(|ends| (ends.map(clear), road.width)));
                things.roads.extend(on_the_ground(&road));
            }
        }
        Ok(things)
    }

    fn start(&self) -> [f64; 2] {
        /// The widest cell that has the finest detail, in metres.
        const STEP: f64 = 16.0;
        // In a wide forest or at sea, the nearest open ground may be the square of a town.
        open_ground_near(self, self.middle, STEP)
            .unwrap_or_else(|best| self.land.nearest_town(self.middle).map_or(best, |town| town.at))
    }

    fn set_cache_limit(&self, bytes: usize) {
        self.land.set_cache_limit(bytes);
    }
}

fn site(Terra { height, water, temperature, rainfall, biome, .. }: Terra) -> Site {
    let (soil, is_river) = (soil(biome, temperature, rainfall), biome == Biome::River);
    let open =
        Site { height, depth: water, is_river, material: Material::Grass, soil, stand: None };
    // The stands are a likeness of those that `Land::trees` lists, for chunks too wide to ask it.
    match biome {
        Biome::Sea | Biome::Beach | Biome::Desert => open.with(Material::Sand, soil),
        Biome::Lake | Biome::River => open.with(Material::Dirt, soil),
        Biome::Rock => open.with(Material::Rock, ROCK),
        Biome::Snow => open.with(Material::Snow, SNOW),
        Biome::Farmland => open.with(Material::Field, soil),
        Biome::Town | Biome::Road => open.with(Material::Paving, soil),
        Biome::BroadleafForest => open.under(Model::Broadleaf, 0.7, 24.0),
        Biome::Rainforest => open.under(Model::Broadleaf, 0.9, 32.0),
        Biome::ConiferForest => {
            open.under(Model::Conifer, 0.75, (12.6 + 3.4 * temperature).clamp(10.0, 28.0))
        }
        Biome::Savanna => open.under(Model::Acacia, 0.02, 11.0),
        Biome::Meadow => open.under(Model::Broadleaf, 0.006, 18.0),
        _ => open,
    }
}

fn tree(Tree { position: [x, y, _], height, species, variety, .. }: Tree) -> Plant {
    let model = match species {
        Species::Conifer => Model::Conifer,
        Species::Palm => Model::Palm,
        Species::Acacia => Model::Acacia,
        Species::Bush => Model::Bush,
        _ => Model::Broadleaf,
    };
    Plant { model, at: [x, y], size: height, variety }
}

fn boulder(Boulder { position: [x, y, _], size, variety, .. }: Boulder) -> Plant {
    Plant { model: Model::Boulder, at: [x, y], size, variety }
}

fn building(building: terrain_land::Building) -> Building {
    let terrain_land::Building { position: [x, y, _], facing, size, kind, variety, .. } = building;
    let model = match kind {
        BuildingKind::Hall => Model::Hall,
        BuildingKind::Barn => Model::Barn,
        _ => Model::House,
    };
    Building { model, at: [x, y], facing, size, variety }
}

/// The stretches of `road` between its bridges and tunnels.
fn on_the_ground(road: &Road) -> Vec<(Way, Line)> {
    let way = match road.kind {
        RoadKind::Lane => Way::Earth,
        RoadKind::Highway => Way::Paved,
        _ => Way::Gravel,
    };
    let points = Vec::from_iter(road.points.iter().enumerate());
    let stretches = points.chunk_by(|&(from, _), _| road.is_on_ground(from));
    let line = |stretch: &[(usize, &[f64; 3])]| {
        (
            way,
            stretch
                .iter()
                .map(|&(_, &[x, y, _])| Station::on_the_ground([x, y], road.width))
                .collect(),
        )
    };
    stretches.filter(|stretch| stretch.len() > 1).map(line).collect()
}

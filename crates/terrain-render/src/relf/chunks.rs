//! The surface of the limitless world, for streamed chunks.

use terrain_core::{SettingError, Stream, Window};
use terrain_relf::{Area, Feature, Overlay, Relf, Terrain, Tree};

use crate::chunks::source::{
    Building, LISTED_BUILDINGS, LISTED_PLANTS, Plant, Site, Source, Station, Things, Way,
    open_ground_near, side_of,
};
use crate::chunks::{Material, Model, Scenery, StreamConfig};
use crate::daylight::{MARSH, ROAD, ROCK, SNOW};
use crate::shading::{rgb, speckle};

/// In metres.
const STOREY: f32 = 3.0;
const BOULDER: f32 = 3.4;
const STREAM_WIDTH: f32 = 1.2;

/// The widest chunk that has streams, in metres. Each is traced from its spring, which is slow.
const LISTED_STREAMS: f64 = 128.0;

struct Limitless {
    world: Relf,
    /// Where to look for a start.
    middle: [f64; 2],
}

impl Scenery {
    /// The surface of `world`. `stream` places the trees of far woods, and its start is near `middle`.
    ///
    /// # Errors
    /// If a setting is not allowed.
    pub fn of_relf(
        world: Relf,
        stream: Stream,
        middle: [f64; 2],
        config: &StreamConfig,
    ) -> Result<Self, SettingError> {
        Self::new(Limitless { world, middle }, stream, config)
    }
}

impl Source for Limitless {
    fn sites(&self, window: &Window<2>) -> Result<Vec<Site>, SettingError> {
        let samples = self.world.samples(window)?;
        let (ground, terrain, level) = (samples.ground(), samples.terrain(), samples.lake_level());
        let site = |(&ground, &terrain)| site(terrain, ground as f32, (level - ground) as f32);
        Ok(ground.iter().zip(&terrain).map(site).collect())
    }

    fn things(&self, window: &Window<2>, wants_plants: bool) -> Result<Things, SettingError> {
        let (side, mut things) = (side_of(window), Things::default());
        let road = |points: &Vec<[f64; 2]>| {
            (
                Way::Paved,
                points
                    .iter()
                    .map(|&at| Station::on_the_ground(at, Overlay::ROAD_WIDTH as f32))
                    .collect(),
            )
        };
        things.roads.extend(self.world.overlay().roads().iter().map(road));
        // An area holds whatever rounds into it, so this one is a little too large.
        let area = Area::covering(window).grown(1);
        if side <= LISTED_BUILDINGS {
            let plots = area.grown(terrain_relf::Building::SIDE as u32 / 2);
            things.buildings.extend(self.world.buildings(plots).map(building));
        }
        if wants_plants && side <= LISTED_PLANTS {
            let boulders = self.world.features(area).filter(|it| it.feature == Feature::Boulder);
            let boulder = |[x, y]: [i64; 2]| Plant {
                model: Model::Boulder,
                at: [x as f64, y as f64],
                size: BOULDER,
                variety: (x ^ y) as u8,
            };
            let boulders = boulders.map(|it| boulder(it.position));
            things.plants = Some(self.world.trees(area).map(tree).chain(boulders).collect());
        }
        if side <= LISTED_STREAMS {
            for stream in self.world.streams(area) {
                let points = stream
                    .points
                    .iter()
                    .map(|at| Station::on_the_ground(at.map(|it| it as f64), STREAM_WIDTH));
                things.rivers.push(points.collect());
            }
        }
        Ok(things)
    }

    fn start(&self) -> [f64; 2] {
        /// Metres between the places that are tried.
        const STEP: f64 = 6.0;
        open_ground_near(self, self.middle, STEP)
            .unwrap_or_else(|_| self.world.find_good_site(self.middle).position.map(|at| at as f64))
    }
}

/// `depth` is the metres from the ground up to the level of the lakes.
fn site(terrain: Terrain, height: f32, depth: f32) -> Site {
    let turf = Site::turf(height, if terrain == Terrain::Moor { 0.45 } else { 1.2 });
    // Half of its trees are conifers, and the last bits of a height are as good as a coin.
    let tree =
        if speckle(height.to_bits() as i32, 0) < 0.0 { Model::Conifer } else { Model::Broadleaf };
    let site = match terrain {
        Terrain::Grass => turf,
        Terrain::Moor => turf.under(tree, 0.03, 6.0),
        Terrain::Wood => turf.under(tree, 0.8, 17.0),
        Terrain::Thicket => turf.under(tree, 1.0, 9.0),
        Terrain::Town | Terrain::Road => turf.with(Material::Paving, turf.soil.mix(ROAD, 0.5)),
        Terrain::Path => turf.with(Material::Dirt, ROAD),
        Terrain::Marsh | Terrain::Stream => turf.with(Material::Grass, MARSH),
        Terrain::Lake | Terrain::Mud => turf.with(Material::Dirt, rgb(0x85765a)),
        Terrain::Snow => turf.with(Material::Snow, SNOW),
        // A bleak world has no water.
        _ => return turf.with(Material::Rock, ROCK),
    };
    Site { depth: depth.max(0.0), ..site }
}

fn tree(Tree { position: [x, y, _], height, variety, .. }: Tree) -> Plant {
    let model = if variety < 2 { Model::Conifer } else { Model::Broadleaf };
    // Its own variety has two bits, which are too few to thin a wood by.
    let luck = Stream::from(0).hash([x, y].map(|at| at as i64));
    Plant { model, at: [x, y], size: height, variety: luck as u8 }
}

fn building(building: terrain_relf::Building) -> Building {
    let [[west, south], [east, north]] = building.corners();
    Building {
        model: Model::House,
        at: [(west + east) / 2.0, (south + north) / 2.0],
        facing: [0.0, -1.0],
        size: [(east - west) as f32, (north - south) as f32, STOREY * f32::from(building.storeys)],
        variety: building.variety,
    }
}

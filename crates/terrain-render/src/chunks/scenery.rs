//! Builds a chunk of any kind of land.

use std::fmt;

use terrain_core::limits::MAX_COORDINATE;
use terrain_core::{SettingError, Stream};

use super::drape::Ground;
use super::frame::{Frame, ground_between};
use super::instances::{Plot, kept_share};
use super::seams::Seams;
use super::sheet::{self, Vertex};
use super::source::Source;
use super::{Chunk, ChunkKey, StreamConfig, water};
use crate::mesh::{Mesh, MeshKind};
use crate::shading::V3;

/// No chunk starts further out than this: beyond all that a viewer sees, and short of the world's end.
const FURTHEST: f64 = (StreamConfig::MAX_COORDINATE + MAX_COORDINATE) / 2.0;

/// A world that is built a chunk at a time, on any thread and in any order.
pub struct Scenery {
    source: Box<dyn Source>,
    /// It places the plants that the source does not list.
    stream: Stream,
    config: StreamConfig,
}

impl Scenery {
    pub(crate) fn new(
        source: impl Source + 'static,
        stream: Stream,
        config: &StreamConfig,
    ) -> Result<Self, SettingError> {
        config.validate()?;
        Ok(Self { source: Box::new(source), stream: stream.stream("scatter"), config: *config })
    }

    /// The chunk that `key` stands for.
    ///
    /// # Errors
    /// If the key's level or seams are out of range, or it lies beyond the world.
    pub fn build(&self, key: ChunkKey) -> Result<Chunk, SettingError> {
        let (frame, seams) = (self.frame(key)?, Seams::new(key.seams));
        let mut vertices = sheet::sample(&*self.source, &frame)?;
        if key.seams != 0 {
            seams.blend(&frame, &mut vertices, &sheet::sample(&*self.source, &frame.coarser())?);
        }
        let heights = Vec::from_iter(vertices.iter().map(|vertex| vertex.height));
        let ground = ground(&frame, &vertices, seams.indices(&frame));

        let kept = kept_share(frame.side(), self.config.plants);
        let things = self.source.things(&frame.window(0), kept > 0.0)?;
        let draped = Ground { frame: &frame, vertices: &vertices };
        let mut water = water::surface(&frame, &vertices, &ground.indices);
        draped.add_rivers(&mut water, &things.rivers, seams);

        let plot = Plot { frame: &frame, vertices: &vertices, heights: &heights };
        let mut instances =
            Vec::from_iter(things.buildings.iter().filter_map(|it| plot.building(it)));
        match things.plants {
            Some(plants) => instances.extend(plot.thin(plants, kept)),
            None if kept > 0.0 => instances.extend(plot.scatter(self.stream, kept)),
            None => {}
        }
        instances.sort_by_key(|instance| instance.model);

        Ok(Chunk {
            key,
            corner: [frame.corner[0], 0.0, frame.corner[1]],
            side: frame.side(),
            cells: self.config.cells,
            weights: vertices.iter().map(|vertex| vertex.coat.bytes()).collect(),
            roads: draped.roads(&things.roads),
            bridges: plot.bridges(&things.bridges),
            heights,
            ground,
            water,
            instances,
        })
    }

    /// The height of the finest ground at `x` and `z`, as a chunk of level 0 with no seams has it.
    ///
    /// # Errors
    /// If that is beyond the world.
    pub fn height(&self, x: f64, z: f64) -> Result<f64, SettingError> {
        SettingError::check("x", x, -FURTHEST..=FURTHEST)?;
        SettingError::check("z", z, -FURTHEST..=FURTHEST)?;
        let cell = self.config.cell;
        let frame = Frame { corner: [x, z].map(|at| (at / cell).floor() * cell), cell, cells: 1 };
        let sites = self.source.sites(&frame.window(0))?;
        // The sites' rows start from the south.
        let heights = [2, 3, 0, 1].map(|index| sites[index].height);
        Ok(ground_between(&heights, 1, frame.locate([x, -z])).map_or(0.0, |(height, _)| height))
    }

    /// A place on the ground to begin at, which is dry if there is dry land near.
    pub fn start(&self) -> [f64; 3] {
        let limit = StreamConfig::MAX_COORDINATE;
        let [x, y] = self.source.start().map(|at| at.clamp(-limit, limit));
        // Not `-y`, which would be shown as -0.
        let z = 0.0 - y;
        [x, self.height(x, z).unwrap_or(0.0), z]
    }

    /// The settings that it was made with.
    pub fn config(&self) -> &StreamConfig {
        &self.config
    }

    /// Holds the cache of the land without end to `bytes`. The other kinds keep nothing.
    pub fn set_cache_limit(&self, bytes: usize) {
        self.source.set_cache_limit(bytes);
    }

    fn frame(&self, key: ChunkKey) -> Result<Frame, SettingError> {
        SettingError::check("level", key.level, 0..=self.config.coarsest_level())?;
        SettingError::check("seams", key.seams, 0..=15)?;
        let (side, cells) = (self.config.side(key.level), self.config.cells);
        let furthest = (FURTHEST / side) as i64;
        SettingError::check("x", key.x, -furthest..=furthest)?;
        SettingError::check("z", key.z, -furthest..=furthest)?;
        let corner = [key.x, key.z].map(|sides| sides as f64 * side);
        Ok(Frame { corner, cell: side / f64::from(cells), cells: cells as usize })
    }
}

fn ground(frame: &Frame, vertices: &[Vertex], indices: Vec<u32>) -> Mesh {
    let mut positions = Vec::with_capacity(vertices.len());
    for ([x, z], vertex) in frame.vertices().zip(vertices) {
        positions.push(frame.position([x as f64, z as f64], vertex.height));
    }
    let normals = vertices.iter().map(|it| it.normal.unit()).map(|V3(x, y, z)| [x, y, z]).collect();
    let colors = vertices.iter().map(|vertex| vertex.coat.color.color().0).collect();
    Mesh { kind: MeshKind::Ground, positions, normals, colors, indices }
}

impl fmt::Debug for Scenery {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Scenery").field("config", &self.config).finish_non_exhaustive()
    }
}

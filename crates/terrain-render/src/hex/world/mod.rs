//! A hex heightmap as a world map.

mod icons;
mod land;
mod looks;
mod mesh;
mod tiles;

use terrain_hex::{Direction, Heightmap, Orientation, Sample};

use self::icons::Icons;
use self::looks::Look;
pub use self::mesh::heightmap_meshes;
pub use self::tiles::heightmap_tiles;
use super::lattice::Lattice;
use super::mosaic::mosaic;
use crate::scene::{Color, Key, Layer, SUNWARD, Sheet, point};
use crate::{Options, Picture, RenderError};

/// A world has many more hexes than a battle, and no labels to make room for.
const LARGEST_SCALE: f32 = 0.6;
/// Paper between the outermost hexes and the frame.
const PADDING: u32 = 24;

/// Draws a heightmap as a shaded world map of pointy hexes, with a legend of what is present.
///
/// A terrain's name picks its look: a familiar word such as "ocean", "forest" or "peaks" brings a
/// fitting colour and symbol, and any other name gets a colour of its own. Hexes shrink on large or
/// scattered maps, in the end to less than a pixel.
///
/// # Errors
/// If the map has no hexes.
pub fn heightmap(map: &Heightmap, options: &Options) -> Result<Picture, RenderError> {
    let hexes = map.samples().map(|sample| sample.position);
    let lattice =
        Lattice::fit(Orientation::Pointy, hexes, LARGEST_SCALE).ok_or(RenderError::Empty)?;
    let lattice = lattice.within(options.resolution);
    let world = World::new(map, lattice);
    let drawing = if lattice.is_drawn() {
        land::draw(&world)
    } else {
        mosaic(&lattice, map.samples().map(|sample| (sample.position, world.color(sample))))
    };
    let mut layer = Layer::default();
    layer.place(drawing, [PADDING; 2].into());
    let size = lattice.size().map(|side| side + 2 * PADDING);
    let sheet = Sheet::new(layer, size, world.legend(), lattice.projection(PADDING));
    Ok(sheet.into_picture(options).suiting_palette(lattice.is_drawn()))
}

/// A heightmap laid out for drawing.
struct World<'a> {
    map: &'a Heightmap,
    lattice: Lattice,
    looks: Vec<Look>,
    /// The lowest and highest elevation of each terrain that is present.
    spans: Vec<Option<[f64; 2]>>,
}

impl<'a> World<'a> {
    fn new(map: &'a Heightmap, lattice: Lattice) -> Self {
        let mut spans = vec![None; map.terrains().len()];
        for Sample { elevation, terrain_index, .. } in map.samples() {
            let [low, high] = spans[terrain_index].get_or_insert([elevation; 2]);
            (*low, *high) = (elevation.min(*low), elevation.max(*high));
        }
        Self { map, lattice, looks: looks::for_names(map.terrains()), spans }
    }

    fn look(&self, sample: Sample<'_>) -> Look {
        self.looks[sample.terrain_index]
    }

    /// How high `sample` lies among the hexes of its own terrain, from 0 to 1.
    fn prominence(&self, sample: Sample<'_>) -> f32 {
        match self.spans[sample.terrain_index] {
            Some([low, high]) if high > low => ((sample.elevation - low) / (high - low)) as f32,
            _ => 0.5,
        }
    }

    /// Water darkens with depth, and land is lit by its slope.
    fn color(&self, sample: Sample<'_>) -> Color {
        let (look, prominence) = (self.look(sample), self.prominence(sample));
        if look.is_water() {
            return look.color.mix(Color::rgb(0x173f70), (1.0 - prominence) * 0.55);
        }
        let mut ground = look.color;
        let mut rise = |side: Direction| {
            let next = self.map.get(sample.position.neighbor(side)).unwrap_or(sample);
            // A touch of the neighbours' colour softens the border between two terrains.
            if !self.look(next).is_water() {
                ground = ground.mix(self.look(next).color, 0.07);
            }
            (sample.elevation - next.elevation) as f32 * self.lattice.step(side).unit().dot(SUNWARD)
        };
        let slope: f32 = Direction::ALL.into_iter().map(&mut rise).sum();
        ground.lit(0.3 * slope / (slope.abs() + 0.12) + 0.14 * (prominence - 0.5))
    }

    fn legend(&self) -> Vec<Key> {
        let lattice = Lattice::single(Orientation::Pointy);
        let mut icons = Icons::new(lattice.scale());
        let terrains = self.map.terrains().iter().zip(&self.looks).zip(&self.spans);
        let present = terrains.filter(|(_, span)| span.is_some());
        let key = |((name, &look), _): ((&String, &Look), _)| {
            let mut sample = Layer::default();
            if self.lattice.is_drawn() {
                sample.stamp(icons.get(look, 0.5, 0), point(0.0, 0.0));
            }
            lattice.key(name.clone(), look.color, sample)
        };
        present.map(key).collect()
    }
}

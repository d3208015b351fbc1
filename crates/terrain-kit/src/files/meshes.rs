//! A world in three dimensions, at the scale that was asked for.

use terrain_render::{Mesh, Prop};

use super::fit::misfit;
use super::saved::{Hint, Remarks};
use crate::disk::Files;
use crate::formats::EncodeMeshes;
use crate::traits::{Aspect, Target};
use crate::{Error, Format, OutputOptions, World};

/// How far Blender's viewport sees by default, in metres. Godot's camera sees four times as far.
const VIEW_DISTANCE: f32 = 1000.0;
/// A model wider than this gets a hint. Of a narrower one, those views still show a good part.
const WIDEST_WITHOUT_HINT: f32 = 2.5 * VIEW_DISTANCE;

impl World {
    /// The map in three dimensions: its ground, and then its water if it has any.
    ///
    /// x is east, y up and z south. [`OutputOptions::resolution`] sets the vertices along the side
    /// of an island, 513 by default, and [`OutputOptions::scale`] multiplies every position.
    ///
    /// ```
    /// use terrain_kit::{MeshKind, OutputOptions, World};
    ///
    /// let world = World::generate(&"kind = 'noise'\nsize = '33x33'".parse()?)?;
    /// let meshes = world.meshes(&OutputOptions::default())?;
    /// assert_eq!(meshes[0].kind, MeshKind::Ground);
    /// assert_eq!(meshes[0].positions.len(), 33 * 33);
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the map has no surface, or a mesh would pass [`Mesh::MAX_VERTICES`].
    pub fn meshes(&self, options: &OutputOptions) -> Result<Vec<Mesh>, Error> {
        self.check_for_meshes(options)?;
        let mut meshes = self.map().inner().meshes(options, self.origin())?;
        if let Some(scale) = options.scale {
            let coordinates = meshes.iter_mut().flat_map(|mesh| mesh.positions.as_flattened_mut());
            coordinates.for_each(|coordinate| rescale(coordinate, scale));
        }
        Ok(meshes)
    }

    /// The trees, boulders and other features that stand on its [`meshes`](Self::meshes), as in its
    /// `.glb` file. Land has them in a window of up to 3 km², and a relf map up to 2.5 km².
    ///
    /// # Errors
    /// If the map has no surface.
    pub fn props(&self, options: &OutputOptions) -> Result<Vec<Prop>, Error> {
        self.check_for_meshes(options)?;
        Ok(self.scaled_props(options)?.unwrap_or_default())
    }

    fn check_for_meshes(&self, options: &OutputOptions) -> Result<(), Error> {
        self.map().kind().check_resolution(options)?;
        options.check_ranges()?;
        let sort = self.map().inner().sort();
        if sort.has(Aspect::Meshes) { Ok(()) } else { Err(misfit(sort, Format::Glb).into()) }
    }

    /// None if there would be too many.
    fn scaled_props(&self, options: &OutputOptions) -> Result<Option<Vec<Prop>>, Error> {
        let (mut props, scale) =
            (self.map().inner().props(self.origin())?, options.metres_per_unit());
        for (foot, size) in props.iter_mut().flatten().flat_map(|prop| &mut prop.places) {
            foot.iter_mut().chain([size]).for_each(|length| rescale(length, scale));
        }
        Ok(props)
    }
}

/// Writes the meshes of `world`, with whatever stands on them.
pub(super) fn write(
    world: &World,
    encode: EncodeMeshes,
    target: &Target<'_>,
    files: &mut dyn Files,
) -> Result<Remarks, Error> {
    let (meshes, all_props) = (world.meshes(target.options)?, world.scaled_props(target.options)?);
    let too_many = all_props.is_none().then(|| {
        Hint::new("trees and features are left out, as there are too many for a 3D editor to open")
    });
    let props = all_props.unwrap_or_default();
    files.add(target.path, &|sink| encode(&meshes, &props, target.recipe, sink))?;
    let too_wide = meshes.first().filter(|_| target.options.scale.is_none()).and_then(too_wide);
    Ok(Remarks { import_settings: None, hints: Vec::from_iter(too_many.or(too_wide)) })
}

fn rescale(length: &mut f32, scale: f64) {
    *length = (f64::from(*length) * scale) as f32;
}

/// The hint for a model that default cameras cannot take in, with a power of ten that would do.
fn too_wide(ground: &Mesh) -> Option<Hint> {
    let [low, high] = ground.bounds();
    let width = (high[0] - low[0]).max(high[2] - low[2]);
    (width > WIDEST_WITHOUT_HINT).then(|| {
        let times_too_wide = (width / VIEW_DISTANCE) as u64;
        let scale = 0.1 / 10_u64.pow(times_too_wide.ilog10()) as f64;
        let text = format!(
            "the model is {:.1} km wide, and by default Blender shows 1 km and Godot 4 km",
            width / 1000.0
        );
        Hint { text, option: Some(("scale", format!("{}", scale as f32))) }
    })
}

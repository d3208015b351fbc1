//! Binary glTF.

use terrain_formats::glb;
use terrain_render::Mesh;

use super::spec::{Opened, Reader, Spec, Writer};
use crate::Error;
use crate::disk::Sink;

pub(super) const GLB: Spec = Spec {
    extension: "glb",
    description: "Meshes as binary glTF, with colours and water.",
    carries_recipe: true,
    writers: &[Writer::Meshes(write)],
    reader: Reader::Binary(glb::MAGIC, |bytes| Opened::carrying(glb::recipe(bytes)?)),
};

fn write(meshes: &[Mesh], recipe: Option<&str>, sink: &mut dyn Sink) -> Result<(), Error> {
    let parts: Vec<_> = meshes.iter().map(part).collect();
    Ok(glb::write(&parts, recipe, sink)?)
}

fn part(mesh: &Mesh) -> glb::Part<'_> {
    let Mesh { kind, positions, normals, indices, .. } = mesh;
    glb::Part::new(kind.name(), positions, normals, mesh.linear_colors(), indices)
}

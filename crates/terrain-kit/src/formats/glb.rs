//! Binary glTF.

use terrain_formats::glb;
use terrain_render::{Mesh, Prop};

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

fn write(
    meshes: &[Mesh],
    props: &[Prop],
    recipe: Option<&str>,
    sink: &mut dyn Sink,
) -> Result<(), Error> {
    let mut parts: Vec<_> = meshes.iter().map(|mesh| part(mesh.kind.name(), mesh)).collect();
    parts.extend(props.iter().map(|prop| part(prop.name, &prop.mesh).with_instances(&prop.places)));
    Ok(glb::write(&parts, recipe, sink)?)
}

fn part<'a>(name: &'a str, mesh: &'a Mesh) -> glb::Part<'a> {
    glb::Part::new(name, &mesh.positions, &mesh.normals, mesh.linear_colors(), &mesh.indices)
}

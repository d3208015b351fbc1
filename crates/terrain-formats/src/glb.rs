//! glTF 2.0 in its binary form, `.glb`.
//!
//! ```
//! use terrain_formats::glb::{self, Part};
//!
//! let positions = [[0.0, 0.0, 0.0], [0.0, 0.0, 1.0], [1.0, 0.0, 0.0]];
//! let part = Part::new("ground", &positions, &[[0.0, 1.0, 0.0]; 3], vec![[1.0; 4]; 3], &[0, 1, 2]);
//! let mut file = Vec::new();
//! glb::write(&[part], Some("kind = 'noise'"), &mut file)?;
//! assert_eq!(glb::recipe(&file)?.as_deref(), Some("kind = 'noise'"));
//! # Ok::<(), terrain_formats::FormatError>(())
//! ```

use std::io::{self, Write};

use serde::Deserialize;
use serde_json::{Value, json};

use crate::{FormatError, RECIPE_KEY};

/// The first bytes of every file.
pub const MAGIC: &[u8] = b"glTF";

/// The file's header of three numbers, and the length and the type of a chunk.
const HEADER_BYTES: usize = 12;
const CHUNK_HEADER_BYTES: usize = 8;
const VERSION: u32 = 2;

const MATT_ROUGHNESS: f64 = 0.95;
const GLOSSY_ROUGHNESS: f64 = 0.25;

// glTF takes these codes from OpenGL.
const UNSIGNED_SHORT: u32 = 5123;
const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const VERTEX_BUFFER: u32 = 34962;
const INDEX_BUFFER: u32 = 34963;

/// Triangles that become one node with one material. x is east, y up and z south.
#[derive(Clone, Debug)]
pub struct Part<'a> {
    name: &'a str,
    positions: &'a [[f32; 3]],
    normals: &'a [[f32; 3]],
    /// Linear light, of which eight bits would show bands in dark colours.
    colors: Vec<[u16; 4]>,
    indices: &'a [u32],
    /// If it stands in many places, the position and the size of each copy.
    instances: Option<&'a [([f32; 3], f32)]>,
}

impl<'a> Part<'a> {
    /// A part whose `colors` are linear red, green, blue and opacity from 0 to 1. It is matt if all
    /// are opaque, and otherwise glossy and blended, like water.
    pub fn new(
        name: &'a str,
        positions: &'a [[f32; 3]],
        normals: &'a [[f32; 3]],
        colors: impl IntoIterator<Item = [f32; 4]>,
        indices: &'a [u32],
    ) -> Self {
        let colors = colors.into_iter().map(|color| color.map(|it| (it * 65535.0 + 0.5) as u16));
        Self { name, positions, normals, colors: colors.collect(), indices, instances: None }
    }

    /// Stands the part in many places, each given as a position and a factor for its size.
    ///
    /// The triangles are stored once, and each copy is a child node that refers to them. Every
    /// importer reads that, which is not so of the extension `EXT_mesh_gpu_instancing`.
    #[must_use]
    pub fn with_instances(self, instances: &'a [([f32; 3], f32)]) -> Self {
        Self { instances: Some(instances), ..self }
    }

    fn check(&self) -> Result<(), FormatError> {
        let count = self.positions.len();
        let is_finite =
            |&([x, y, z], size): &([f32; 3], f32)| [x, y, z, size].iter().all(|it| it.is_finite());
        let fault = if self.normals.len() != count || self.colors.len() != count {
            "a normal and a colour for each vertex"
        } else if self.indices.is_empty() || !self.indices.len().is_multiple_of(3) {
            "three indices for each of at least one triangle"
        } else if self.indices.iter().any(|&index| index as usize >= count) {
            "a vertex for each index"
        } else if !self.positions.iter().chain(self.normals).flatten().all(|it| it.is_finite()) {
            "finite positions and normals"
        } else if self.instances.is_some_and(|all| all.is_empty() || !all.iter().all(is_finite)) {
            "at least one instance, and all of them finite"
        } else {
            return Ok(());
        };
        Err(FormatError::unsupported(format!("the mesh {:?} must have {fault}", self.name)))
    }

    /// Its positions, normals, colours and indices: the accessor of each, and its bytes.
    fn accessors(&self) -> [(Value, usize); 4] {
        let (count, indices) = (self.positions.len(), self.indices.len());
        let along = |axis: usize| self.positions.iter().map(move |position| position[axis]);
        let min = [0, 1, 2].map(|axis| along(axis).fold(f32::MAX, f32::min));
        let max = [0, 1, 2].map(|axis| along(axis).fold(f32::MIN, f32::max));
        let vectors = json!({"type": "VEC3", "componentType": FLOAT, "count": count});
        let mut positions = vectors.clone();
        (positions["min"], positions["max"]) = (json!(min), json!(max));
        let colors = json!({
            "type": "VEC4", "componentType": UNSIGNED_SHORT, "normalized": true, "count": count,
        });
        let triangles = json!({"type": "SCALAR", "componentType": UNSIGNED_INT, "count": indices});
        [
            (positions, 12 * count),
            (vectors, 12 * count),
            (colors, 8 * count),
            (triangles, 4 * indices),
        ]
    }

    fn material(&self) -> Value {
        let is_opaque = self.colors.iter().all(|color| color[3] == u16::MAX);
        let (mode, roughness) =
            if is_opaque { ("OPAQUE", MATT_ROUGHNESS) } else { ("BLEND", GLOSSY_ROUGHNESS) };
        // glTF's default is polished metal.
        let surface = json!({"metallicFactor": 0.0, "roughnessFactor": roughness});
        json!({"name": self.name, "alphaMode": mode, "pbrMetallicRoughness": surface})
    }
}

/// Writes one scene of `parts`, with `recipe` in the asset's `extras`.
///
/// # Errors
/// If there is no part, one is unsound, the file would pass 4 GiB, or the writer fails.
pub fn write(
    parts: &[Part<'_>],
    recipe: Option<&str>,
    mut writer: impl Write,
) -> Result<(), FormatError> {
    if parts.is_empty() {
        return Err(FormatError::unsupported("there are no triangles to write"));
    }
    parts.iter().try_for_each(Part::check)?;
    let (document, data_bytes) = document(parts, recipe);
    let mut text = document.to_string().into_bytes();
    text.resize(text.len().next_multiple_of(4), b' ');
    let total =
        u32::try_from((HEADER_BYTES + 2 * CHUNK_HEADER_BYTES + text.len()) as u64 + data_bytes)
            .map_err(|_| FormatError::unsupported("a .glb file holds at most 4 GiB"))?;

    writer.write_all(MAGIC)?;
    write_numbers(&mut writer, &[VERSION, total, text.len() as u32], u32::to_le_bytes)?;
    writer
        .write_all(&[b"JSON", &text[..], &(data_bytes as u32).to_le_bytes(), b"BIN\0"].concat())?;
    for part in parts {
        write_numbers(&mut writer, part.positions.as_flattened(), f32::to_le_bytes)?;
        write_numbers(&mut writer, part.normals.as_flattened(), f32::to_le_bytes)?;
        write_numbers(&mut writer, part.colors.as_flattened(), u16::to_le_bytes)?;
        write_numbers(&mut writer, part.indices, u32::to_le_bytes)?;
    }
    Ok(())
}

/// The JSON chunk, and the length of the data that it describes.
fn document(parts: &[Part<'_>], recipe: Option<&str>) -> (Value, u64) {
    let (mut accessors, mut views, mut meshes, mut nodes) = (vec![], vec![], vec![], vec![]);
    // The nodes of instances follow those of the parts.
    let (mut copies, mut offset) = (Vec::new(), 0);
    for (index, part) in parts.iter().enumerate() {
        let first = accessors.len();
        let targets = [VERTEX_BUFFER, VERTEX_BUFFER, VERTEX_BUFFER, INDEX_BUFFER];
        for ((mut accessor, bytes), target) in part.accessors().into_iter().zip(targets) {
            accessor["bufferView"] = views.len().into();
            accessors.push(accessor);
            views.push(
                json!({"buffer": 0, "byteOffset": offset, "byteLength": bytes, "target": target}),
            );
            offset += bytes as u64;
        }
        let attributes = json!({"POSITION": first, "NORMAL": first + 1, "COLOR_0": first + 2});
        let primitive = json!({"attributes": attributes, "indices": first + 3, "material": index});
        meshes.push(json!({"name": part.name, "primitives": [primitive]}));
        let Some(instances) = part.instances else {
            nodes.push(json!({"name": part.name, "mesh": index}));
            continue;
        };
        let children = Vec::from_iter((parts.len() + copies.len()..).take(instances.len()));
        nodes.push(json!({"name": part.name, "children": children}));
        copies.extend(instances.iter().zip(1..).map(|(&(position, size), number): (_, u32)| {
            // Importers take very long to rename thousands of nodes that have one name.
            let (name, scale) = (format!("{}_{number}", part.name), [size; 3].map(shortest));
            json!({"name": name, "mesh": index, "translation": position.map(shortest), "scale": scale})
        }));
    }
    nodes.append(&mut copies);
    let mut asset = json!({"version": "2.0", "generator": "terrain"});
    if let Some(recipe) = recipe {
        asset["extras"] = json!({RECIPE_KEY: recipe});
    }
    let document = json!({
        "asset": asset,
        "scene": 0,
        "scenes": [{"nodes": Vec::from_iter(0..parts.len())}],
        "nodes": nodes,
        "meshes": meshes,
        "materials": Vec::from_iter(parts.iter().map(Part::material)),
        "accessors": accessors,
        "bufferViews": views,
        "buffers": [{"byteLength": offset}],
    });
    (document, offset)
}

/// The double with the fewest digits that stands for `number`, to keep the JSON short.
fn shortest(number: f32) -> f64 {
    number.to_string().parse().unwrap_or(number.into())
}

fn write_numbers<T: Copy, const N: usize>(
    writer: &mut impl Write,
    numbers: &[T],
    bytes: impl Fn(T) -> [u8; N],
) -> io::Result<()> {
    numbers.chunks(1 << 14).try_for_each(|run| {
        writer.write_all(Vec::from_iter(run.iter().map(|&number| bytes(number))).as_flattened())
    })
}

/// The recipe that [`write`](write()) stored, or `None` for a file without one.
///
/// # Errors
/// If the bytes are not a whole `.glb` file.
pub fn recipe(bytes: &[u8]) -> Result<Option<String>, FormatError> {
    #[derive(Deserialize)]
    struct Document {
        asset: Asset,
    }
    #[derive(Deserialize)]
    struct Asset {
        extras: Option<Extras>,
    }
    #[derive(Deserialize)]
    struct Extras {
        #[serde(rename = "terrain-recipe")]
        recipe: Option<String>,
    }

    let damaged = |reason: &dyn std::fmt::Display| FormatError::Damaged {
        reason: format!("the .glb file is damaged: {reason}"),
    };
    let (Some(&[magic, _, total, length, _]), Some(rest)) =
        (bytes.as_chunks::<4>().0.first_chunk(), bytes.get(HEADER_BYTES + CHUNK_HEADER_BYTES..))
    else {
        return Err(damaged(&"its header is cut off"));
    };
    let [total, length] = [total, length].map(|field| u32::from_le_bytes(field) as usize);
    if magic != MAGIC || total != bytes.len() {
        return Err(damaged(&format!("it claims {total} bytes, but has {}", bytes.len())));
    }
    let text = rest.get(..length).ok_or_else(|| damaged(&"its JSON is cut off"))?;
    let document: Document = serde_json::from_slice(text).map_err(|error| damaged(&error))?;
    Ok(document.asset.extras.and_then(|extras| extras.recipe))
}

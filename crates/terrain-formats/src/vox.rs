//! MagicaVoxel's `.vox`.
//!
//! A model holds 256 voxels on a side, so a larger volume becomes several, which a scene graph
//! puts side by side. The scene is centred on the origin and stands on it, because MagicaVoxel
//! shows only what lies within 1,000 voxels of there.

use std::io::Write;

use crate::FormatError;

/// The most voxels along a side of one model.
const MODEL_SIDE: u32 = 256;
/// A chunk's id, the length of its content and that of its children.
const HEADER_BYTES: usize = 12;
/// A model's two chunks without their voxels: its three sides, and the number of voxels.
const MODEL_BYTES: usize = 2 * HEADER_BYTES + 16;
const VERSION: i32 = 150;

/// One box of the volume.
struct Model {
    corner: [u32; 3],
    size: [u32; 3],
    voxels: usize,
}

/// Writes a volume of `size` voxels, with x east, y north and z up.
///
/// `color` gives 0 for an empty place, and otherwise a place in `palette`, counting from 1. It is
/// asked twice for each, so that the volume need not be copied.
///
/// # Errors
/// If a side is 0, there are more than 255 colours, the file would pass 2 GiB, or the writer fails.
pub fn write(
    size: [u32; 3],
    color: impl Fn([u32; 3]) -> u8,
    palette: &[[u8; 4]],
    mut writer: impl Write,
) -> Result<(), FormatError> {
    if size.contains(&0) || palette.len() > 255 {
        return Err(FormatError::unsupported("a .vox file needs a voxel, and at most 255 colours"));
    }
    let mut models = Vec::new();
    for corner in places(size.map(|side| side.div_ceil(MODEL_SIDE))) {
        let corner = corner.map(|index| index * MODEL_SIDE);
        let size = [0, 1, 2].map(|axis| (size[axis] - corner[axis]).min(MODEL_SIDE));
        let mut model = Model { corner, size, voxels: 0 };
        model.voxels = model.filled(&color).count();
        // Some readers reject an empty model, but a file needs one.
        if model.voxels > 0 || models.is_empty() {
            models.push(model);
        }
    }

    let mut colors = palette.to_vec();
    colors.resize(256, [0, 0, 0, 255]);
    let tail = [scene(&models, size), chunk(b"RGBA", colors.as_flattened())].concat();
    let bodies = models.iter().map(|model| (MODEL_BYTES + 4 * model.voxels) as u64);
    let children = i32::try_from(bodies.sum::<u64>() + tail.len() as u64)
        .map_err(|_| FormatError::unsupported("a .vox file holds at most 2 GiB"))?;

    writer.write_all(&[b"VOX ", &ints(&[VERSION])[..], b"MAIN", &ints(&[0, children])].concat())?;
    for model in &models {
        writer.write_all(&chunk(b"SIZE", &ints(&model.size.map(|side| side as i32))))?;
        let mut voxels = ints(&[model.voxels as i32]);
        voxels.extend(model.filled(&color).flatten());
        writer.write_all(&chunk(b"XYZI", &voxels))?;
    }
    Ok(writer.write_all(&tail)?)
}

impl Model {
    /// The place within the model and the colour of each voxel.
    fn filled(&self, color: impl Fn([u32; 3]) -> u8) -> impl Iterator<Item = [u8; 4]> {
        let voxel = move |[x, y, z]: [u32; 3]| {
            let [west, south, bottom] = self.corner;
            [x as u8, y as u8, z as u8, color([west + x, south + y, bottom + z])]
        };
        places(self.size).map(voxel).filter(|voxel| voxel[3] != 0)
    }
}

fn places([width, depth, height]: [u32; 3]) -> impl Iterator<Item = [u32; 3]> {
    (0..height).flat_map(move |z| (0..depth).flat_map(move |y| (0..width).map(move |x| [x, y, z])))
}

/// A transform, a group under it, and under that a transform and a shape for each model.
fn scene(models: &[Model], size: [u32; 3]) -> Vec<u8> {
    const NO_ATTRIBUTES: i32 = 0;
    const RESERVED: i32 = -1;
    const NO_LAYER: i32 = -1;
    let transform = |node: i32, layer: i32, frame: &[u8]| {
        let (child, frames) = (node + 1, 1);
        chunk(
            b"nTRN",
            &[&ints(&[node, NO_ATTRIBUTES, child, RESERVED, layer, frames]), frame].concat(),
        )
    };
    let nodes: Vec<i32> = (0..models.len() as i32).map(|index| 2 + 2 * index).collect();
    let mut bytes = transform(0, NO_LAYER, &ints(&[NO_ATTRIBUTES]));
    let group = [ints(&[1, NO_ATTRIBUTES, nodes.len() as i32]), ints(&nodes)].concat();
    bytes.extend(chunk(b"nGRP", &group));

    let origin = [size[0] / 2, size[1] / 2, 0];
    for ((index, model), node) in (0..).zip(models).zip(nodes) {
        // A translation places a model's middle, rounded down.
        let [x, y, z] = [0, 1, 2].map(|axis| {
            i64::from(model.corner[axis] + model.size[axis] / 2) - i64::from(origin[axis])
        });
        let frame = [ints(&[1]), string("_t"), string(&format!("{x} {y} {z}"))].concat();
        bytes.extend(transform(node, 0, &frame));
        bytes.extend(chunk(b"nSHP", &ints(&[node + 1, NO_ATTRIBUTES, 1, index, NO_ATTRIBUTES])));
    }
    bytes.extend(chunk(b"LAYR", &ints(&[0, NO_ATTRIBUTES, RESERVED])));
    bytes
}

fn chunk(id: &[u8; 4], content: &[u8]) -> Vec<u8> {
    [id, &ints(&[content.len() as i32, 0])[..], content].concat()
}

fn ints(numbers: &[i32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

fn string(text: &str) -> Vec<u8> {
    [&ints(&[text.len() as i32]), text.as_bytes()].concat()
}

//! `.vox` files, read back by the crate `dot_vox`.

use std::collections::BTreeMap;

use dot_vox::{DotVoxData, SceneNode};
use terrain_formats::vox;

/// Every voxel under `node`, with its place in the scene and its colour.
fn gather(file: &DotVoxData, node: u32, at: [i32; 3], voxels: &mut BTreeMap<[i32; 3], u8>) {
    match &file.scenes[node as usize] {
        SceneNode::Transform { frames, child, .. } => {
            let shift = frames[0].position().map_or([0; 3], |it| [it.x, it.y, it.z]);
            gather(file, *child, [0, 1, 2].map(|i| at[i] + shift[i]), voxels);
        }
        SceneNode::Group { children, .. } => {
            children.iter().for_each(|&child| gather(file, child, at, voxels));
        }
        SceneNode::Shape { models, .. } => {
            let model = &file.models[models[0].model_id as usize];
            let size = [model.size.x, model.size.y, model.size.z].map(|side| side as i32);
            assert!(size.iter().all(|side| (1..=256).contains(side)));
            for voxel in &model.voxels {
                let own = [voxel.x, voxel.y, voxel.z].map(i32::from);
                let place = [0, 1, 2].map(|i| at[i] + own[i] - size[i] / 2);
                assert_eq!(voxels.insert(place, file.palette[usize::from(voxel.i)].r), None);
            }
        }
    }
}

#[test]
fn every_voxel_keeps_its_place_and_colour_at_and_past_256_a_side() {
    let palette: Vec<[u8; 4]> = (1..=255).map(|red| [red, 0, 0, 255]).collect();
    let color = |[x, y, z]: [u32; 3]| (x * 7 + y * 3 + z * 11) as u8;
    for size in [[1, 1, 2], [255, 3, 2], [256, 256, 1], [257, 5, 3], [3, 600, 2], [2, 3, 257]] {
        let mut bytes = Vec::new();
        vox::write(size, color, &palette, &mut bytes).unwrap();
        let mut read = BTreeMap::new();
        gather(&dot_vox::load_bytes(&bytes).unwrap(), 0, [0; 3], &mut read);

        let [width, depth, height] = size;
        let places =
            (0..width * depth * height).map(|n| [n % width, n / width % depth, n / width / depth]);
        let centered = |[x, y, z]: [u32; 3]| {
            [x as i32 - width as i32 / 2, y as i32 - depth as i32 / 2, z as i32]
        };
        let expected = places.map(|at| (centered(at), color(at))).filter(|voxel| voxel.1 != 0);
        assert!(read == expected.collect(), "{size:?}");
    }
}

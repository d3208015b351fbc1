//! Previews, read-outs and outlines agree with the map and with the picture's file.

use terrain_kit::{Export, Format, OutputOptions, Place, Preview, Query};

use crate::{SMALL, bytes, recipe, world};

fn pixel(preview: &Preview, [x, y]: [f64; 2]) -> [f64; 2] {
    let [a, b, c, d, e, f] = preview.transform.unwrap();
    [a * x + c * y + e, b * x + d * y + f]
}

fn middle(corners: &[[f64; 2]]) -> [f64; 2] {
    [0, 1].map(|axis| corners.iter().map(|at| at[axis]).sum::<f64>() / corners.len() as f64)
}

#[test]
fn every_view_has_a_preview_with_something_under_it() {
    let relf = ["scene", "mines", "caverns", "sky", "planet", "stars"];
    let relf = relf.map(|view| format!("kind = 'relf'\nview = '{view}'\nsize = '96x64'"));
    let levels = "kind = 'relf'\nview = 'mines'\nsize = '96x64'\nmines.levels = 3";
    for text in SMALL.into_iter().chain(relf.iter().map(|it| &**it)).chain([levels]) {
        let world = world(text);
        for view in world.views() {
            let preview = world.preview(Some(view), 200).unwrap();
            let [width, height] = preview.size;
            assert!(width.max(height) <= 200, "{text}");
            assert_eq!(preview.pixels.len(), (width * height) as usize);
            let share = |step: u32, side: u32| (f64::from(step) + 0.5) / 10.0 * f64::from(side);
            let points = (0..100).map(|at| [share(at % 10, width), share(at / 10, height)]);
            assert!(points.filter_map(|at| world.readout(&preview, at)).count() > 5, "{text}");
            for outside in [[-1.0, 0.0], [0.0, height.into()], [f64::NAN; 2]] {
                assert_eq!(world.readout(&preview, outside), None);
            }
        }
    }
}

#[test]
fn each_hex_is_where_its_outline_says_and_water_looks_blue() {
    let world = world("kind = 'hex'\nsize = '12x12'\nrivers = 2\nroads = 0");
    let preview = world.preview(None, 500).unwrap();
    let mut waters = 0;
    for (column, row) in (0..144).map(|index| (index % 12, index / 12)) {
        let place = Place::Hex { column, row };
        let at = pixel(&preview, middle(&world.outline(place)));
        let readout = world.readout(&preview, at).unwrap();
        assert_eq!(readout.place, place.to_string());
        if readout.title == "water" {
            let [red, _, blue, _] =
                preview.pixels[at[1] as usize * preview.size[0] as usize + at[0] as usize];
            assert!(blue > red, "{place}");
            waters += 1;
        }
    }
    assert!(waters > 10 && preview.legend.iter().any(|(label, _)| label.contains("ater")));
}

#[test]
fn an_island_region_is_under_its_own_middle() {
    let world = world("kind = 'island'\nregions = 60");
    let preview = world.preview(None, 300).unwrap();
    let id = world.query(Query::At([2000.0, -9000.0])).unwrap()["id"].as_u64().unwrap() as u32;
    let outline = world.outline(Place::Region(id));
    assert_eq!(
        world.readout(&preview, pixel(&preview, middle(&outline))).unwrap().outline,
        outline
    );
    assert_eq!(
        [Place::Edge(3), Place::Corner(3), Place::Region(999)].map(|it| world.outline(it).len()),
        [2, 1, 0]
    );
}

#[test]
fn a_far_window_has_its_corner_sample_on_the_picture_corner() {
    let world = world("kind = 'relf'\nat = [1e9, -500]\nsize = '41x31'\nstep = 2");
    let preview = world.preview(None, 1000).unwrap();
    assert_eq!((preview.size, preview.joins_up), ([80, 60], true));
    assert_eq!(pixel(&preview, [1e9, -500.0]), [0.0, 60.0]);
    let height = world.query(Query::At([5.0, 7.0])).unwrap()["height"].as_f64().unwrap();
    let readout = world.readout(&preview, pixel(&preview, [1e9 + 10.0, -486.0])).unwrap();
    assert_eq!(readout.facts[0], ("height", format!("{height:.1} m")));
}

#[test]
fn a_slanted_view_of_an_arena_reads_the_voxel_in_front() {
    let world = world("kind = 'voxel'\nsize = '48x48x10'");
    let [plan, slanted] =
        ["plan", "isometric"].map(|view| world.preview(Some(view), 4000).unwrap());
    let mut hidden = 0;
    for cell in (0..48 * 48).map(|index| [index % 48, index / 48]) {
        let ground = middle(&world.outline(Place::Cell(cell)));
        let [above, aside] =
            [&plan, &slanted].map(|it| world.readout(it, pixel(it, ground)).unwrap());
        assert_eq!(above.place, format!("cell {}, {}", cell[0], cell[1]));
        if aside.place != above.place {
            assert_ne!(aside.facts[0].1, "0", "only something built can hide the ground");
            hidden += 1;
        }
    }
    assert!(hidden > 50);
}

#[test]
fn files_in_memory_are_those_on_disk() {
    let (folder, world) = (tempfile::tempdir().unwrap(), world("kind = 'island'\nregions = 60"));
    let mut options = OutputOptions::default();
    (options.tiles, options.resolution) = (Some([2, 2]), Some(33));
    let export = Export::new([folder.path().join("isle.r16")], &options).unwrap();
    let (listed, contents) = export.to_bytes(&world).unwrap();
    assert_eq!((listed.files.len(), folder.path().read_dir().unwrap().count()), (5, 0));
    assert_eq!(export.save(&world).unwrap(), listed);
    assert!(listed.files.iter().map(|path| std::fs::read(path).unwrap()).eq(contents));
}

#[test]
fn the_memory_estimate_covers_the_map_and_grows_with_it() {
    for text in SMALL {
        let estimate = recipe(text).estimated_memory().unwrap();
        assert!((bytes(&world(text), Format::Json).len() as u64..1 << 27).contains(&estimate));
    }
    for text in [
        "kind = 'hex'\nsize = '4096x4096'",
        "kind = 'hex'\nstyle = 'heightmap'\nradius = 2047",
        "kind = 'island'\nregions = 4000000",
        "kind = 'relf'\nsize = '16385x16385'",
        "kind = 'voxel'\nsize = '2048x2048x256'",
    ] {
        assert!(recipe(text).estimated_memory().unwrap() > 1 << 30, "{text}");
    }
}

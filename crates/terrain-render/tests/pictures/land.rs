//! Maps and meshes of the land, mostly of ground that is shaped here so that its look is known.

use std::sync::LazyLock;

use terrain_land::{Area, Biome, Detail, Land, LandConfig, Survey, TownKind, Window};
use terrain_render::{
    MeshKind, Options, Picture, land_atlas, land_color, land_meshes, land_props, land_relief,
};

use crate::image::{Image, Rgb, brightness, distance, is_blue, is_green, printed};

pub(crate) static LAND: LazyLock<Land> = LazyLock::new(|| {
    Land::new(&1.into(), &LandConfig::default().with_continents(200.0)).expect("it is in range")
});

/// Replaces the land of `survey` with a mild meadow at `height` for each point, and sea below 0.
pub(crate) fn reshape(survey: &mut Survey, height: impl Fn([f64; 2]) -> f64) {
    let samples = &mut survey.samples;
    samples
        .height
        .iter_mut()
        .zip(survey.window.points())
        .for_each(|(it, at)| *it = height(at) as f32);
    samples.water = samples.height.map(|it| (-it).max(0.0));
    samples.biome = samples.height.map(|&it| if it < 0.0 { Biome::Sea } else { Biome::Meadow });
    samples.temperature.fill(10.0);
    samples.rainfall.fill(1.0);
    (survey.rivers, survey.towns, survey.roads, survey.buildings) = Default::default();
}

pub(crate) fn pixels(picture: &Picture) -> Image {
    let preview = picture.preview(u32::MAX);
    Image {
        size: preview.size,
        pixels: preview.pixels.iter().map(|&[r, g, b, _]| [r, g, b]).collect(),
    }
}

pub(crate) fn length([x, y]: [f64; 2]) -> f64 {
    (x * x + y * y).sqrt()
}

/// 201 samples each way, with `middle` at the pixel 100, 100.
fn around(middle: [f64; 2], step: f64) -> Survey {
    let window = Window::new(middle.map(|it| it - 100.0 * step), [201; 2]).with_step(step);
    LAND.with_detail(Detail::for_step(step)).survey(&window).expect("the window is sound")
}

fn atlas(survey: &Survey) -> Picture {
    land_atlas(survey, &Options::default()).expect("the survey is sound")
}

fn relief(survey: &Survey) -> Picture {
    land_relief(survey, &Options::default()).expect("the survey is sound")
}

/// A cone 900 m high, whose shore is 70 samples from its middle.
fn island(step: f64) -> Survey {
    let mut survey = around([0.0; 2], step);
    reshape(&mut survey, |at| 900.0 * (1.0 - length(at) / (70.0 * step)));
    survey
}

/// The colour of the map over a point of the world.
fn color_at(picture: &Picture) -> impl Fn([f64; 2]) -> Rgb + use<> {
    let (image, [a, _, _, d, e, f]) =
        (pixels(picture), picture.preview(u32::MAX).transform.expect("it is a plan"));
    move |[x, y]| image.at((a * x + e) as u32, (d * y + f) as u32)
}

fn largest_town() -> [f64; 2] {
    let towns = LAND
        .with_detail(Detail::COARSEST)
        .towns(Area::around([0.0; 2], 100e3))
        .expect("it is small");
    let rough = towns.iter().max_by_key(|town| town.population).expect("there are towns");
    LAND.nearest_town(rough.at).expect("there are towns").at
}

#[test]
fn an_island_is_lit_from_the_north_west_in_a_sea_that_darkens_with_depth() {
    let picture = atlas(&island(100.0));
    let image = pixels(&picture);
    assert!(brightness(image.around([70, 70], 2)) > brightness(image.around([130, 130], 2)) + 40);
    let [shallow, deep] = [image.at(173, 100), image.at(198, 198)];
    assert!(is_blue(shallow) && is_blue(deep) && brightness(shallow) > brightness(deep) + 10);
    assert!(!is_blue(image.at(33, 100)) && is_blue(image.at(28, 100)), "the shore is at 30");
    let words = printed(&picture);
    assert!(words.contains(&"900".into()) && words.contains(&"10 km".into()), "{words:?}");
    assert!(!words.contains(&"Contours".into()));
    assert!(printed(&atlas(&island(10.0))).contains(&"Contours".into()));
}

#[test]
fn relief_is_grey_and_its_water_is_flat() {
    let image = pixels(&relief(&island(100.0)));
    assert!(image.pixels.iter().all(|&[red, green, blue]| red == green && green == blue));
    assert_eq!(image.at(2, 2), image.at(175, 100));
    assert!(image.at(70, 70)[0] > image.at(130, 130)[0] + 60);
}

#[test]
fn climate_and_cover_show_in_the_colour() {
    let color = |rainfall: f32, biome: Biome| {
        let mut survey = around([0.0; 2], 400.0);
        reshape(&mut survey, |_| 50.0);
        survey.samples.rainfall.fill(rainfall);
        survey.samples.biome.fill(biome);
        pixels(&atlas(&survey)).at(100, 100)
    };
    let [meadow, desert] = [color(1.0, Biome::Meadow), color(0.05, Biome::Desert)];
    assert!(is_green(meadow) && desert[0] > desert[1], "{meadow:?} {desert:?}");
    assert!(brightness(color(1.0, Biome::ConiferForest)) < brightness(meadow));
    assert!(brightness(color(1.0, Biome::Snow)) > 240);
}

#[test]
fn a_place_has_the_same_colour_in_any_window() {
    for step in [2.0, 150.0] {
        let [left, right] = [0.0, 60.0].map(|shift| around([shift * step, 0.0], step));
        let differing = |draw: fn(&Survey) -> Picture| {
            let [left, right] = [&left, &right].map(|survey| pixels(&draw(survey)));
            let overlap = (0..201).flat_map(|y| (8..133).map(move |x| (x, y)));
            overlap.filter(|&(x, y)| distance(left.at(x + 60, y), right.at(x, y)) > 6).count()
        };
        assert_eq!(differing(relief), 0);
        // Names move to stay on the map.
        assert!(differing(atlas) < 1200, "{} at {step}", differing(atlas));
    }
}

#[test]
fn a_near_map_has_each_building_and_road_in_its_place() {
    let mut survey = around(largest_town(), 1.5);
    let (name, area) = (survey.towns[0].name.clone(), Area::covering(&survey.window).grown(-3.0));
    assert!(printed(&atlas(&survey)).contains(&name));
    survey.towns.clear();
    let color = color_at(&atlas(&survey));
    let seen = |&[x, y, _]: &[f64; 3]| area.contains([x, y]).then(|| brightness(color([x, y])));
    let buildings = Vec::from_iter(survey.buildings.iter().filter_map(|it| seen(&it.position)));
    assert!(buildings.len() > 10 && buildings.iter().all(|&it| it < 100), "{buildings:?}");
    let streets = survey.roads.iter().filter(|it| it.tunnels.is_empty());
    let roads = Vec::from_iter(streets.flat_map(|it| &it.points).filter_map(seen));
    assert!(roads.len() > 10 && roads.iter().all(|&it| it > 130), "{roads:?}");
}

#[test]
fn a_far_map_names_only_the_larger_towns() {
    let survey = around(largest_town(), 1000.0);
    let words = printed(&atlas(&survey));
    let named = Vec::from_iter(survey.towns.iter().filter(|town| words.contains(&town.name)));
    assert!(!named.is_empty() && named.iter().all(|town| town.kind != TownKind::Village));
    assert!(survey.towns.iter().any(|town| town.kind == TownKind::Village));
}

#[test]
fn a_river_is_true_to_scale_when_near_and_left_out_when_too_small() {
    let mut river = around([0.0; 2], 400.0).rivers.swap_remove(0);
    (river.points, river.widths) = (vec![[0.0, -1e5, 5.0], [0.0, 1e5, 4.0]], vec![30.0; 2]);
    let blue_pixels = |step: f64| {
        let mut survey = around([0.0; 2], step);
        reshape(&mut survey, |_| 5.5);
        survey.rivers.push(river.clone());
        let image = pixels(&atlas(&survey));
        (0..201).filter(|&x| image.at(x, 100)[2] > image.at(x, 100)[1]).count()
    };
    assert!((29..=31).contains(&blue_pixels(1.0)), "{}", blue_pixels(1.0));
    assert_eq!([blue_pixels(150.0), blue_pixels(5000.0)], [1, 0]);
}

#[test]
fn a_window_within_a_wide_river_shows_water_though_no_line_is_listed() {
    let mut survey = around([0.0; 2], 0.2);
    reshape(&mut survey, |_| 5.5);
    survey.samples.biome.fill(Biome::River);
    assert!(is_blue(pixels(&atlas(&survey)).at(100, 100)));
}

#[test]
fn any_shape_can_be_drawn_and_an_unsound_survey_is_refused() {
    for size in [[1, 1], [1, 90], [90, 1], [2, 2]] {
        let survey = LAND.survey(&Window::new([0.0; 2], size)).unwrap();
        assert_eq!([atlas, relief].map(|draw| pixels(&draw(&survey)).size), [size; 2]);
        assert_eq!(land_meshes(&survey).is_ok(), size == [2, 2]);
    }
    let mut survey = island(10.0);
    survey.samples.height[[3, 4]] = f32::NAN;
    assert!(
        land_atlas(&survey, &Options::default()).unwrap_err().to_string().contains("height[3][4]")
    );
    let stretched = LAND.survey(&Window::new([0.0; 2], [4; 2]).with_steps([1.0, 2.0])).unwrap();
    let error = land_relief(&stretched, &Options::default()).unwrap_err();
    assert_eq!(error.to_string(), "step is 1,2, but must be the same both ways");
}

#[test]
fn a_mesh_has_the_samples_heights_and_a_level_sea_that_meets_the_shore() {
    let survey = island(10.0);
    let [ground, water] = &land_meshes(&survey).unwrap()[..] else { panic!("there are two") };
    assert_eq!((ground.kind, water.kind), (MeshKind::Ground, MeshKind::Water));
    for &[x, y, z] in &ground.positions {
        assert_eq!(y, survey.samples.height[[(-z / 10.0) as usize, (x / 10.0) as usize]]);
    }
    let [red, green, blue, _] = land_color(Biome::Meadow);
    let middle = ground.colors[100 * 201 + 100].map(i32::from);
    assert!(distance([middle[0], middle[1], middle[2]], [red, green, blue].map(i32::from)) < 15);
    assert!(
        water.positions.iter().all(|it| it[1] == 0.0)
            && water.normals.iter().all(|it| it[1] == 1.0)
    );
    let from_middle =
        |it: &[f32; 3]| length([f64::from(it[0]) - 1000.0, f64::from(it[2]) + 1000.0]);
    let nearest = water.positions.iter().map(from_middle).fold(f64::MAX, f64::min);
    assert!((680.0..700.0).contains(&nearest), "{nearest}");
}

#[test]
fn a_town_s_mesh_has_its_roofs_and_its_trees_stand_on_the_ground() {
    let survey = around(largest_town(), 6.0);
    let (ground, corner) = (&land_meshes(&survey).unwrap()[0], survey.window.point([0; 2]));
    let building = survey.buildings[survey.buildings.len() / 2];
    let [x, y, floor] = building.position;
    let is_its_roof = |(at, normal): (&[f32; 3], &[f32; 3])| {
        let aside = length([f64::from(at[0]) + corner[0] - x, corner[1] - f64::from(at[2]) - y]);
        aside < 20.0 && normal[1] > 0.5 && at[1] > floor as f32 + building.size[2]
    };
    assert!(ground.positions.iter().zip(&ground.normals).skip(201 * 201).any(is_its_roof));

    let wider = Area::covering(&survey.window).grown(50.0);
    let props = land_props(&survey, LAND.trees(wider), LAND.boulders(wider));
    let places = Vec::from_iter(props.iter().flat_map(|prop| &prop.places));
    assert!(!places.is_empty());
    for ([x, y, z], _) in places.into_iter().step_by(7) {
        assert!((0.0..=1200.0).contains(x) && (-1200.0..=0.0).contains(z));
        assert!(
            (LAND.ground([corner[0] + f64::from(*x), corner[1] - f64::from(*z)]) - y).abs() < 3.0
        );
    }
}

//! The land that a battle map is cut from, as a shaded map with contours.

use terrain_core::SettingError;
use terrain_core::limits::MAX_WINDOW_SIDE;
use terrain_hex::{Cover, Ground, Line};

use crate::scene::{
    Bounds, Color, Layer, Path, Pen, Point, Projection, Raster, SUNWARD, Scene, point,
};
use crate::{Options, Picture, RenderError};

/// About how many contours lie between the lowest and the highest place.
const CONTOURS: f32 = 16.0;
const CONTOUR_COLOR: Color = Color::rgb(0x6b4a26);
const WATER: Color = Color::rgb(0x5fa6c9);
const DEEP_WATER: Color = Color::rgb(0x2c6a9c);
/// The depth in metres at which water has its darkest colour.
const DEEP: f32 = 30.0;
/// The colours of the lowest and of the highest land whose cover is not known.
const BARE: [Color; 2] = [Color::rgb(0x9fb877), Color::rgb(0xe6d9ae)];

/// Draws `ground` with north at the top, no margin, and `side` pixels on its longer side.
///
/// # Errors
/// If `side` is not from 2 to 16,385, or as for [`Ground::validate`].
pub fn ground_map(ground: &Ground, side: u32) -> Result<Picture, RenderError> {
    SettingError::check("side", side, 2..=MAX_WINDOW_SIDE)?;
    ground.validate()?;
    let (window, step) = (ground.window, ground.window.step());
    let extent = [0, 1].map(|axis| f64::from(window.size()[axis]) * step[axis]);
    let scale = f64::from(side) / extent[0].max(extent[1]);
    let size = extent.map(|metres| ((metres * scale).round() as u32).max(1));
    let [west, south] = [0, 1].map(|axis| window.point([0; 2])[axis] - step[axis] / 2.0);
    let north = south + extent[1];

    let painter = Painter::new(ground, 1.0 / scale);
    let mut raster = Raster::new(size);
    for (row, pixels) in (0..).zip(raster.rows_mut()) {
        for (column, pixel) in (0..).zip(pixels) {
            let place =
                [west + (f64::from(column) + 0.5) / scale, north - (f64::from(row) + 0.5) / scale];
            *pixel = painter.color(place).unwrap_or(Color::WHITE).0;
        }
    }
    let mut layer = Layer::default();
    layer.image(raster, Point::ZERO);
    let pixel = |[x, y]: [f64; 2]| point(((x - west) * scale) as f32, ((north - y) * scale) as f32);
    let mut stroke = |lines: &[Line], color, width: f32| {
        let add = |path: Path, line: &Line| {
            path.curve(&Vec::from_iter(line.points.iter().copied().map(pixel)))
        };
        layer.stroke(lines.iter().fold(Path::new(), add), Pen::new(color, width));
    };
    stroke(&ground.rivers, WATER.lit(-0.1), 2.6);
    stroke(&ground.tracks, Color::rgb(0x8a6a3c), 1.8);
    stroke(&ground.roads, Color::rgb(0x4a4c52), 2.6);
    let roofs = ground.buildings.iter().fold(Path::new(), |path, building| {
        let (middle, half) = (pixel(building.at), (building.area.sqrt() * scale / 2.0) as f32);
        path.rectangle(Bounds::new(middle, Point::ZERO).grown(half))
    });
    layer.fill(roofs, Color::rgb(0x3b3a3e));
    let picture =
        Picture::new(Scene { size, background: Color::WHITE, layer }, &Options::default());
    Ok(picture.projected(Projection::north_up([west, north], scale)))
}

struct Painter<'a> {
    ground: &'a Ground,
    /// The metres across a pixel, and from one contour to the next.
    pixel: f32,
    interval: f32,
    /// The lowest height, and how far the highest is above that.
    foot: f32,
    relief: f32,
}

impl<'a> Painter<'a> {
    fn new(ground: &'a Ground, pixel: f64) -> Self {
        let surfaces =
            ground.heights.iter().enumerate().map(|(index, height)| height + ground.depth(index));
        let [foot, top] =
            surfaces.fold([f32::MAX, f32::MIN], |[low, high], it| [low.min(it), high.max(it)]);
        let relief = (top - foot).max(1.0);
        let round =
            [1.0, 10.0, 100.0].into_iter().flat_map(|ten| [1.0, 2.0, 5.0].map(|lead| lead * ten));
        let interval = round
            .into_iter()
            .find(|&it| it * CONTOURS * 1.5 >= relief)
            .unwrap_or(relief / CONTOURS);
        Self { ground, pixel: pixel as f32, interval, foot, relief }
    }

    fn color(&self, place @ [x, y]: [f64; 2]) -> Option<Color> {
        let (ground, height) = (self.ground, self.height(place)?);
        let samples = ground.around(place)?;
        let blended = |value: &dyn Fn(usize) -> f32| {
            samples.iter().map(|&(index, weight)| weight * value(index)).sum::<f32>()
        };
        let nearest = samples.iter().max_by(|a, b| a.1.total_cmp(&b.1))?.0;
        let cover = ground.cover.get(nearest).copied();
        if blended(&|index| f32::from(ground.depth(index) > 0.0)) > 0.5 && cover != Some(Cover::Ice)
        {
            return Some(WATER.mix(DEEP_WATER, blended(&|index| ground.depth(index)) / DEEP));
        }
        // Slopes are taken over a whole step, so that the samples do not show as facets.
        let [across, up] = ground.window.step().map(|step| step / 2.0);
        let rise =
            |to, from| self.height(to).unwrap_or(height) - self.height(from).unwrap_or(height);
        let east = rise([x + across, y], [x - across, y]) / (2.0 * across) as f32;
        let south = rise([x, y - up], [x, y + up]) / (2.0 * up) as f32;
        let slope = point(east, south);
        let light = -slope.dot(SUNWARD) / (0.35 + slope.length());

        let bare = || BARE[0].mix(BARE[1], (height - self.foot) / self.relief);
        let lit = cover.map_or_else(bare, cover_color).lit(0.42 * light);
        // Surveys are full of flats at round heights, which a contour there would fill.
        let contours = height / self.interval + 0.03;
        let pixels =
            (contours - contours.round()).abs() * self.interval / (slope.length() * self.pixel);
        Some(lit.mix(CONTOUR_COLOR, 0.5 * (1.0 - pixels).max(0.0)))
    }

    /// That of the land, or of the water on it.
    fn height(&self, place: [f64; 2]) -> Option<f32> {
        let weighted = |(index, weight): (usize, f32)| {
            weight * (self.ground.heights[index] + self.ground.depth(index))
        };
        Some(self.ground.around(place)?.into_iter().map(weighted).sum::<f32>())
            .filter(|it| !it.is_nan())
    }
}

fn cover_color(cover: Cover) -> Color {
    Color::rgb(match cover {
        Cover::LightWoods | Cover::Woodland => 0x7fa95c,
        Cover::HeavyWoods | Cover::Forest | Cover::DeepForest => 0x578a52,
        Cover::Jungle => 0x43885a,
        Cover::Taiga => 0x7fa190,
        Cover::Rough | Cover::Scree => 0xaaa08a,
        Cover::Mud => 0x9a8560,
        Cover::Swamp | Cover::Marsh => 0x7f9a70,
        Cover::Sand | Cover::Desert => 0xe6cb94,
        Cover::Snow | Cover::Snowfield => 0xe8eef5,
        Cover::Ice => 0xc4e1ee,
        Cover::Pavement => 0xc4c1b8,
        Cover::Fields => 0xd6c877,
        Cover::Scrub => 0xb3b37c,
        Cover::Tundra => 0xb1b5a0,
        _ => 0xa9c477,
    })
}

//! A planet as a globe between views of its poles, over a flat map.

use std::f32::consts::{PI, TAU};

use ndarray::Array2;
use terrain_relf::{Globe, Planet, Terrain};

use crate::frame::key;
use crate::scene::{
    Align, Color, Font, Layer, Path, Pen, Point, Projection, Ramp, Sheet, TextStyle, point,
};
use crate::shading::{V3, bilinear, gradient, paint, rgb, smoothstep, speckle};

const SPACE: V3 = rgb(0x070a16);
const AIR: V3 = rgb(0x6fb4ff);
/// The sea's colour by depth, as a share of the planet's relief.
const SEA: Ramp =
    Ramp(&[(0.0, 0x6cc9c8), (0.06, 0x3a9cc0), (0.3, 0x1f66a0), (1.0, 0x143e78), (2.5, 0x0d2755)]);
const LANDS: [(Terrain, &str, V3); 6] = [
    (Terrain::Grass, "Grass", rgb(0xa9bb62)),
    (Terrain::Moor, "Moor", rgb(0xbba36c)),
    (Terrain::Wood, "Wood", rgb(0x55894a)),
    (Terrain::Thicket, "Thicket", rgb(0x346a42)),
    (Terrain::Town, "Town", rgb(0xb98f7c)),
    (Terrain::Snow, "Snow", rgb(0xe2e9f0)),
];
const SAND: V3 = rgb(0xd8cb98);
const FEATURE: Color = Color::rgb(0x23281f);

pub(super) fn draw(globe: &Globe) -> Sheet {
    let surface = Surface::new(globe);
    let width = globe.ground.ncols().clamp(600, 6000) as u32;
    let unit = width as f32;
    let sky = [width, width * 5 / 8];
    let middle = sky[1] as f32 / 2.0;
    let views = [
        Sphere::new(globe.facing, point(unit * 0.5, middle), unit * 0.27),
        Sphere::new([globe.facing[0], 90.0], point(unit * 0.118, unit * 0.125), unit * 0.092),
        Sphere::new([globe.facing[0], -90.0], point(unit * 0.882, unit * 0.485), unit * 0.092),
    ];

    let mut layer = Layer::default();
    let shade = |[x, y]: [usize; 2]| {
        let twinkle = smoothstep(0.9965, 1.0, speckle(x as i32, y as i32));
        let behind = SPACE + V3(0.7, 0.7, 0.75) * (twinkle * twinkle);
        let pixel = point(x as f32 + 0.5, y as f32 + 0.5);
        views.iter().fold(behind, |behind, view| view.over(behind, pixel, &surface)).color()
    };
    layer.image(paint(sky, shade), Point::ZERO);
    views[0].mark_features(&mut layer, globe);
    let style = TextStyle {
        align: Align::Middle,
        ..TextStyle::new(Font::Regular, unit / 80.0, Color::rgb(0xb9c6dd))
    };
    for (view, name) in views[1..].iter().zip(["North pole", "South pole"]) {
        layer.text(name, view.center + point(0.0, view.radius + unit / 42.0), &style);
    }
    layer.place(flat_map(&surface, [width, width / 2]), [0, sky[1]].into());

    let mut legend = vec![key("Sea", SEA.at(0.3), |_| {})];
    legend.extend(LANDS.map(|(_, label, color)| key(label, color.color(), |_| {})));
    let dot = Path::new().circle(Point::ZERO, 1.6);
    legend.push(key("Feature", LANDS[0].2.color(), |layer| layer.fill(dot, FEATURE)));
    Sheet::new(layer, [width, sky[1] + width / 2], legend, projection(views, sky))
}

/// Gives longitudes and latitudes, from the globes in `sky` or from the flat map under it.
fn projection(views: [Sphere; 3], sky: [u32; 2]) -> Projection {
    let [width, top] = sky.map(f64::from);
    Projection::traced(move |[x, y]| {
        let [longitude, latitude] = match y < top {
            true => views.iter().find_map(|view| view.angles_at(point(x as f32, y as f32)))?,
            false => [x / width * 360.0 - 180.0, 90.0 - (y - top) / width * 360.0],
        };
        Some([[longitude, latitude, 0.0], [0.0, 0.0, -1.0]])
    })
}

fn flat_map(surface: &Surface, size: [u32; 2]) -> Layer {
    let Point { x: width, y: height } = size.into();
    let shade = |[x, y]: [usize; 2]| {
        surface.color([(x as f32 + 0.5) / width, 1.0 - (y as f32 + 0.5) / height]).0.color()
    };
    let mut layer = Layer::default();
    layer.image(paint(size, shade), Point::ZERO);
    let meridians =
        (1..12).map(|line| width * line as f32 / 12.0).map(|x| [point(x, 0.0), point(x, height)]);
    let parallels =
        (0..6).map(|line| height * line as f32 / 6.0).map(|y| [point(0.0, y), point(width, y)]);
    let graticule = meridians.chain(parallels).fold(Path::new(), Path::line);
    layer.stroke(graticule, Pen::new(Color::WHITE.alpha(0.22), 1.0));
    layer
}

/// A planet's colours. Both arrays have a column more at each end, from the other side.
struct Surface {
    /// As a share of the planet's relief.
    heights: Array2<f32>,
    land: Array2<V3>,
}

impl Surface {
    fn new(globe: &Globe) -> Self {
        let (rows, columns) = globe.ground.dim();
        let relief = (globe.ground.iter().map(|height| height * height).sum::<f64>()
            / globe.ground.len() as f64)
            .sqrt();
        let wrapped = |(row, column): (usize, usize)| [row, (column + columns - 1) % columns];
        let heights = Array2::from_shape_fn((rows, columns + 2), |at| {
            (globe.ground[wrapped(at)] / relief.max(1e-9)) as f32
        });
        let land = Array2::from_shape_fn(heights.dim(), |at| {
            let terrain = globe.terrain[wrapped(at)];
            let cover = LANDS.iter().find(|land| land.0 == terrain).map_or(SAND, |land| land.2);
            let height = heights[at];
            let color = match terrain {
                Terrain::Snow => cover,
                _ => SAND
                    .mix(cover, height * 25.0)
                    .mix(rgb(0x97876f), 0.7 * smoothstep(0.6, 1.7, height)),
            };
            let [east, north] = gradient(&heights, at);
            let narrowing = libm::sinf(PI * (at.0 as f32 + 0.5) / rows as f32);
            let slope = east * columns as f32 / TAU / narrowing * narrowing.min(0.2) * 5.0
                - north * rows as f32 / PI;
            let slope = slope * 1000.0 / globe.radius as f32;
            color * (1.0 + 0.4 * slope / (14.0 + slope.abs()))
        });
        Self { heights, land }
    }

    /// The colour at shares of the way east and north, and how much of it is water.
    fn color(&self, [east, north]: [f32; 2]) -> (V3, f32) {
        let (rows, columns) = self.heights.dim();
        let at = [east * (columns - 2) as f32 + 0.5, north * rows as f32 - 0.5];
        let height = bilinear(&self.heights, at);
        let water = smoothstep(0.015, -0.015, height);
        (bilinear(&self.land, at).mix(SEA.at(-height).into(), water), water)
    }
}

/// A globe in the picture, seen from afar.
struct Sphere {
    center: Point,
    radius: f32,
    /// The planet's directions that point right, up and at the viewer.
    axes: [V3; 3],
}

impl Sphere {
    fn new([longitude, latitude]: [f64; 2], center: Point, radius: f32) -> Self {
        let axes = [[longitude + 90.0, 0.0], [longitude, latitude + 90.0], [longitude, latitude]];
        Self { center, radius, axes: axes.map(|angles| vector(Planet::direction(angles))) }
    }

    /// The longitude and latitude that `pixel` shows, if it is on the globe.
    fn angles_at(&self, pixel: Point) -> Option<[f64; 2]> {
        let offset = (pixel - self.center) * (1.0 / self.radius);
        let depth = Some(1.0 - offset.dot(offset)).filter(|&square| square >= 0.0)?.sqrt();
        let [right, up, near] = self.axes;
        let V3(x, y, z) = right * offset.x + up * -offset.y + near * depth;
        let radians = [libm::atan2f(y, x), libm::asinf(z.clamp(-1.0, 1.0))];
        Some(radians.map(|angle| angle.to_degrees().into()))
    }

    /// The colour of `pixel`, with the globe and its air in front of `behind`.
    fn over(&self, behind: V3, pixel: Point, surface: &Surface) -> V3 {
        const SUN: V3 = V3(-0.52, 0.4, 0.755);
        let offset = (pixel - self.center) * (1.0 / self.radius);
        let reach = offset.length();
        if reach > 1.1 {
            return behind;
        }
        let normal = V3(offset.x, -offset.y, (1.0 - reach * reach).max(0.0).sqrt()).unit();
        let day = smoothstep(-0.45, 0.75, normal.dot(SUN));
        let thinning = smoothstep(1.1, 0.985, reach);
        let halo = behind + AIR * (0.75 * day * thinning * thinning * thinning);

        let [right, up, near] = self.axes;
        let V3(x, y, z) = right * normal.0 + up * normal.1 + near * normal.2;
        let place = [libm::atan2f(y, x) / TAU + 0.5, libm::asinf(z.clamp(-1.0, 1.0)) / PI + 0.5];
        let (color, water) = surface.color(place);
        let glint = smoothstep(0.86, 1.1, normal.dot((SUN + V3::UP).unit()));
        let limb = (1.0 - normal.2) * (1.0 - normal.2);
        let lit = color.mix(AIR, 0.75 * limb) * (0.12 + 0.95 * day)
            + V3(0.35, 0.42, 0.42) * (glint * glint * water);
        halo.mix(lit, (1.0 - reach) * self.radius + 0.5)
    }

    /// Dots the features on the near side, unless they would crowd out the land.
    fn mark_features(&self, layer: &mut Layer, globe: &Globe) {
        if globe.features.len() as f32 > self.radius * self.radius / 20.0 {
            return;
        }
        for feature in &globe.features {
            let [right, up, near] = self.axes.map(|axis| axis.dot(vector(feature.position).unit()));
            if near > 0.25 {
                let dot = Path::new().circle(self.center + point(right, -up) * self.radius, 1.1);
                layer.fill(dot, FEATURE.alpha(0.7 * near));
            }
        }
    }
}

fn vector([x, y, z]: [f64; 3]) -> V3 {
    V3(x as f32, y as f32, z as f32)
}

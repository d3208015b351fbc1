//! The points that regions form round: scattered in a disc, ringed, and evened out.

use std::f64::consts::{PI, TAU};

use terrain_core::{Seed, SettingError, Stream};

use crate::geometry::{self, Bounds, Point, dot, leftness, length, minus, plus, polar, times};
use crate::mesh::Delaunay;
use crate::{IslandConfig, MAX_REGIONS};

/// Half the side of the bounds, in radii.
pub(crate) const MARGIN: f64 = 1.15;

/// Far above rounding error and far below anything that shows, in radii.
const JITTER: f64 = 1e-7;

pub(crate) fn bounds(config: &IslandConfig) -> Bounds {
    Bounds { min: [-MARGIN * config.radius; 2], max: [MARGIN * config.radius; 2] }
}

/// The inner sites along a space-filling curve, which keeps every later stage in the cache, and
/// then the ring.
pub(crate) fn scatter(seed: &Seed, config: &IslandConfig) -> Vec<Point> {
    let mut rng = seed.stream("sites").rng();
    let spacing = (PI / f64::from(config.regions)).sqrt();
    let ring_count = (TAU / spacing / 1.25) as u32;
    let inner_count = (config.regions - ring_count) as usize;
    let reach = config.radius * (1.0 - spacing / 2.0);

    let square = std::iter::repeat_with(|| [(); 2].map(|()| 2.0 * rng.unit() - 1.0));
    let disc = square.filter(|&point| dot(point, point) < 1.0);
    let inner: Vec<Point> = disc.take(inner_count).map(|point| times(point, reach)).collect();
    let phase = rng.unit();
    let ring = (0..ring_count)
        .map(|step| polar((f64::from(step) + phase) / f64::from(ring_count), config.radius));

    let bounds = bounds(config);
    let order = geometry::curve_order(&bounds, &inner);
    let mut sites: Vec<_> = order.iter().map(|&index| inner[index as usize]).chain(ring).collect();
    for _ in 0..config.lloyd_iterations {
        let delaunay = Delaunay::new(&sites, &bounds);
        for (index, site) in sites[..inner_count].iter_mut().enumerate() {
            let centroid = centroid(&delaunay, index, *site);
            *site = times(centroid, geometry::lesser(1.0, reach / length(centroid)));
        }
    }
    sites
}

/// Where Stuart Lloyd's relaxation moves a site.
fn centroid(delaunay: &Delaunay, index: usize, site: Point) -> Point {
    let (mut area, mut moment) = (0.0, [0.0; 2]);
    for side in delaunay.sides(index) {
        let [a, b] = side.triangles.map(|triangle| minus(delaunay.centers[triangle], site));
        let wedge = leftness(a, b, [0.0; 2]);
        area += wedge;
        moment = plus(moment, times(plus(a, b), wedge));
    }
    if area > 0.0 { plus(site, times(moment, 1.0 / (3.0 * area))) } else { site }
}

/// A user's sites, checked and nudged out of any exact pattern.
pub(crate) fn adopt(sites: &[Point], config: &IslandConfig) -> Result<Vec<Point>, SettingError> {
    SettingError::check("the number of sites", sites.len(), 1..=MAX_REGIONS as usize)?;
    let (bounds, nudges) = (bounds(config), Stream::from(0).stream("nudges"));
    let adopt = |(index, &site): (i64, &Point)| {
        for coordinate in site {
            let range = bounds.min[0]..=bounds.max[0];
            SettingError::check("", coordinate, range)
                .map_err(|e| SettingError::new(format!("sites[{index}]"), e.value, e.allowed))?;
        }
        // Towards the middle, so that no site leaves the bounds.
        let nudge = |axis: usize| JITTER * config.radius * nudges.unit([index, axis as i64]);
        Ok([0, 1].map(|axis| site[axis] - nudge(axis).copysign(site[axis])))
    };
    (0..).zip(sites).map(adopt).collect()
}

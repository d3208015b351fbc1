//! The points that regions form round: scattered in a disc, ringed, and evened out.

use std::f64::consts::{PI, TAU};

use terrain_core::{Seed, SettingError, Stream};

use crate::geometry::{
    self, Bounds, Point, cross, dot, leftness, length, minus, nearest_integer, plus, polar, times,
};
use crate::mesh::Delaunay;
use crate::{IslandConfig, MAX_REGIONS};

/// Half the side of the bounds, in radii.
pub(crate) const MARGIN: f64 = 1.15;

/// The distance between the sites of the outer ring, as a multiple of that between inner ones.
const RING_SPACING: f64 = 1.25;

/// How far a user's site is nudged. It is far above rounding error and far below anything that
/// shows, in radii.
const JITTER: f64 = 1e-7;

pub(crate) fn bounds(config: &IslandConfig) -> Bounds {
    Bounds { min: [-MARGIN * config.radius; 2], max: [MARGIN * config.radius; 2] }
}

/// The inner sites along a space-filling curve, which keeps every later stage in the cache, and
/// then the ring. They come with their triangles.
pub(crate) fn scatter(seed: &Seed, config: &IslandConfig) -> Delaunay {
    let mut rng = seed.stream("sites").rng();
    let spacing = (PI / f64::from(config.regions)).sqrt();
    let ring_count = (TAU / spacing / RING_SPACING) as u32;
    let inner_count = (config.regions - ring_count) as usize;
    let reach = config.radius * (1.0 - spacing / 2.0);

    let square = std::iter::repeat_with(|| [2.0 * rng.unit() - 1.0, 2.0 * rng.unit() - 1.0]);
    let disc = square.filter(|&point| dot(point, point) < 1.0);
    let inner: Vec<Point> = disc.take(inner_count).map(|point| times(point, reach)).collect();
    let phase = rng.unit();
    let ring = (0..ring_count)
        .map(|step| polar((f64::from(step) + phase) / f64::from(ring_count), config.radius));

    let bounds = bounds(config);
    let order = geometry::curve_order(&bounds, &inner);
    let sites = order.iter().map(|&index| inner[index as usize]).chain(ring).collect();
    let mut delaunay = Delaunay::of_scattered(sites, &bounds);
    for _ in 0..config.lloyd_iterations {
        let shifts = to_centroids(&delaunay, spacing * config.radius);
        let mut sites = delaunay.sites().to_vec();
        for (site, shift) in sites[..inner_count].iter_mut().zip(shifts) {
            let centroid = plus(*site, shift);
            *site = times(centroid, geometry::lesser(1.0, reach / length(centroid)));
        }
        delaunay = delaunay.moved(sites);
    }
    delaunay
}

/// How far Stuart Lloyd's relaxation moves each site.
///
/// A cell is the sum of the wedges from its site to the middle of each Delaunay edge and on to a
/// circumcentre. The sums are of integers, so that the order of the triangles cannot round them.
fn to_centroids(delaunay: &Delaunay, spacing: f64) -> impl Iterator<Item = Point> + use<> {
    const ONE: f64 = (1u64 << 32) as f64;
    let mut sums = vec![[0i64; 3]; delaunay.sites().len() + 4];
    let per_length = 1.0 / spacing;
    for triangle in delaunay.triangles() {
        let center = triangle.center();
        let spoke = |corner: usize| times(minus(triangle.points[corner], center), per_length);
        let [a, b, c] = [spoke(0), spoke(1), spoke(2)];
        let unit = ONE.copysign(leftness(a, b, c));
        let [ab, bc, ca] = [cross(a, b) * unit, cross(b, c) * unit, cross(c, a) * unit];
        let mut add = |site: usize, own: Point, (next, ahead): (Point, f64), (last, behind)| {
            // Three times the way from the site to a wedge's centroid.
            let arm = |other: Point| minus(times(other, 0.5), times(own, 1.5));
            let [x, y] = plus(times(arm(next), ahead), times(arm(last), behind));
            for (sum, part) in sums[site].iter_mut().zip([x, y, ahead + behind]) {
                *sum = sum.wrapping_add(nearest_integer(part));
            }
        };
        add(triangle.sites[0], a, (b, ab), (c, ca));
        add(triangle.sites[1], b, (c, bc), (a, ab));
        add(triangle.sites[2], c, (a, ca), (b, bc));
    }
    sums.into_iter()
        .map(move |[x, y, area]| times([x as f64, y as f64], spacing / (3.0 * area.max(1) as f64)))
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

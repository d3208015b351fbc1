//! The trees and features of a window, as small meshes that each stand in many places.

use terrain_relf::{Feature, Survey, Tree};

use crate::daylight::BARK;
use crate::mesh::{Prop, Ring, broadleaf, conifer, revolved};

/// The name and the shape of each variety of tree.
const TREES: [(&str, [Ring; 7]); 4] = [
    ("dark_conifer", conifer(0x35623f)),
    ("light_conifer", conifer(0x45733c)),
    ("dark_broadleaf", broadleaf(0x5d8b3a)),
    ("light_broadleaf", broadleaf(0x7a983e)),
];

/// Makes a prop for each variety of tree and each kind of feature that stands in the window, to go
/// with [`survey_meshes`](crate::survey_meshes). `trees` come from `Relf::trees`.
///
/// Each stands on the ground of the samples, not of the world, so it meets the mesh at any step.
pub fn survey_props(survey: &Survey, trees: impl IntoIterator<Item = Tree>) -> Vec<Prop> {
    let mut props: Vec<Prop> =
        TREES.iter().map(|(name, rings)| Prop::new(name, revolved(rings))).collect();
    for tree in trees {
        let [x, y, _] = tree.position;
        let place = on_the_ground(survey, [x, y]).map(|foot| (foot, tree.height));
        props[usize::from(tree.variety) % TREES.len()].places.extend(place);
    }
    for &feature in Feature::ALL {
        let landmarks = survey.features.iter().filter(|landmark| landmark.feature == feature);
        let feet =
            landmarks.filter_map(|it| on_the_ground(survey, it.position.map(|at| at as f64)));
        let mut prop = Prop::new(feature.name(), revolved(&shape(feature)));
        prop.places.extend(feet.map(|foot| (foot, 1.0)));
        props.push(prop);
    }
    props.retain(|prop| !prop.places.is_empty());
    props
}

/// The rings of a feature, in metres.
fn shape(feature: Feature) -> [Ring; 4] {
    /// How far a shape reaches underground, so that it does not float on a slope.
    const FOUNDATION: f32 = -1.0;
    // The last figure is the radius of the shoulder, as a share of that of the foot.
    let (radius, height, color, taper) = match feature {
        Feature::Boulder => (1.7, 1.9, 0xa5a29b, 0.75),
        Feature::Knoll => (3.2, 1.6, 0x86a04c, 0.55),
        Feature::Root => (1.2, 1.8, BARK, 0.9),
        Feature::Waterhole => (2.2, 0.25, 0x5b93b8, 0.95),
        Feature::Mine => (1.8, 0.45, 0x17151a, 0.95),
        Feature::Cone => (0.3, 0.9, 0xff6a1e, 0.25),
        Feature::Rocket => (1.4, 9.0, 0xe9ebef, 0.8),
        _ => (0.6, 4.0, 0xd9d2c2, 0.6),
    };
    let shoulder = (radius * taper, 0.75 * height);
    [(radius, FOUNDATION), (radius, 0.0), shoulder, (0.0, height)].map(|(r, y)| (r, y, color))
}

/// The point of the mesh over a place in the world, if that is within the window.
fn on_the_ground(survey: &Survey, position: [f64; 2]) -> Option<[f32; 3]> {
    let (window, ground) = (survey.samples.window(), survey.samples.ground());
    let [east, north] = [0, 1].map(|axis| position[axis] - window.point([0; 2])[axis]);
    let [x, y] = [east / window.step()[0], north / window.step()[1]];
    if x < 0.0 || y < 0.0 {
        return None;
    }
    let along_row = |row: f64| {
        let [west, east] =
            [x.floor(), x.ceil()].map(|column| ground.get([row as usize, column as usize]));
        Some(west? + (east? - west?) * x.fract())
    };
    let (below, above) = (along_row(y.floor())?, along_row(y.ceil())?);
    Some([east, below + (above - below) * y.fract(), -north].map(|part| part as f32))
}

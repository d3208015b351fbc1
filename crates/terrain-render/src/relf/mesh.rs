//! A window on the surface in three dimensions.

use terrain_relf::{Building, Survey, Terrain};

use crate::RenderError;
use crate::mesh::{self, Grid, Mesh, rectangle};
use crate::scene::{Color, Ramp};

/// The height of a storey, and of a roof, in metres.
const STOREY: f64 = 3.0;
/// Walls reach this far into the ground, so that none floats on a slope.
const FOUNDATION: f64 = 4.0;
const WALLS: [u32; 3] = [0xe4dccb, 0xc9b79c, 0xb9785c];
const ROOFS: [u32; 2] = [0xa5553c, 0x565c66];
const LAKE: Color = Color::rgb(0x3f8cb3).alpha(0.6);
/// A lake's bed, by its depth in metres.
const BED: Ramp = Ramp(&[(0.0, 0xc2b78e), (2.5, 0x5f9690), (14.0, 0x24526e)]);

/// Makes the ground with its buildings, lake beds included, and the lakes.
///
/// Units are metres, heights are the world's own, and the south-west sample is at x = 0 and z = 0,
/// which keeps a window exact however far out it lies.
///
/// # Errors
/// If a side is under 2, or there are too many samples for one mesh.
pub fn survey_meshes(survey: &Survey) -> Result<Vec<Mesh>, RenderError> {
    let (samples, window) = (&survey.samples, survey.samples.window());
    let (ground, terrain, level) = (samples.ground(), samples.terrain(), samples.lake_level());
    let ((rows, columns), step) = (ground.dim(), window.step());
    let grid = Grid::new([columns, rows], [0.0, (1.0 - rows as f64) * step[1]], step)?;
    let index = |[column, row]: [usize; 2]| [rows - 1 - row, column];
    let mut land = grid.ground(
        |at| ground[index(at)] as f32,
        |at| color(terrain[index(at)], (level - ground[index(at)]) as f32),
    );
    let mut lakes = Mesh::new(mesh::MeshKind::Water);
    if terrain.iter().any(|&terrain| terrain == Terrain::Lake) {
        lakes = grid.water(&land, level as f32, LAKE);
    }

    let (origin, reach) = (window.point([0; 2]), Building::SIDE / 2.0);
    for building in &survey.buildings {
        let [x, y] = [0, 1].map(|axis| building.position[axis] as f64 - origin[axis]);
        let is_within = |at: f64, count: usize, step: f64| {
            at >= reach && at + reach <= (count - 1) as f64 * step
        };
        if is_within(x, columns, step[0]) && is_within(y, rows, step[1]) {
            house(&mut land, building, [x as f32, -y as f32]);
        }
    }
    mesh::check_size(land.positions.len())?;
    Ok(mesh::finish([land, lakes]))
}

/// Adds walls and a pyramid roof, for a building whose lot has its middle at `[x, z]`.
fn house(mesh: &mut Mesh, building: &Building, [x, z]: [f32; 2]) {
    let variety = usize::from(building.variety);
    let [[west, south], [east, north]] = building.walls.map(|corner| corner.map(f32::from));
    let outline = rectangle([x + west, z - north], [x + east, z - south]);
    let [x, z] = [x + (west + east) / 2.0, z - (south + north) / 2.0];
    let eaves = (building.ground + STOREY * f64::from(building.storeys)) as f32;
    let [walls, roof] =
        [WALLS[variety % WALLS.len()], ROOFS[variety % ROOFS.len()]].map(Color::rgb);
    mesh.prism(outline, [(building.ground - FOUNDATION) as f32, eaves], [walls, roof]);
    mesh.spire(outline, eaves, [x, eaves + STOREY as f32, z], roof);
}

/// The colour that meshes give `terrain`, as red, green, blue and opacity in sRGB. That of a lake
/// is its bed's.
pub fn terrain_color(terrain: Terrain) -> [u8; 4] {
    /// In metres.
    const USUAL_DEPTH: f32 = 5.0;
    color(terrain, USUAL_DEPTH).0
}

/// `depth` is that of the water over a lake's bed, in metres.
fn color(terrain: Terrain, depth: f32) -> Color {
    Color::rgb(match terrain {
        Terrain::Lake => return BED.at(depth),
        Terrain::Town => 0xb3ada0,
        Terrain::Grass => 0x93b765,
        Terrain::Moor => 0xb0a672,
        Terrain::Wood => 0x578a48,
        Terrain::Thicket => 0x3a6b3c,
        Terrain::Road => 0x585c63,
        Terrain::Mud => 0x7a6148,
        Terrain::Path => 0xc2a878,
        Terrain::Stream => 0x3f8fc0,
        Terrain::Marsh => 0x6f9480,
        Terrain::Snow => 0xf4f6f7,
        _ => 0x9d8f7c,
    })
}

//! The limitless world as pictures, and under a pointer.

use terrain_relf::{Feature, Globe, MinePlan, Mines, RelfMap, Samples, Star, StarField, Vista};
use terrain_render::{Options, Picture};

use crate::data::{nearest, square};
use crate::traits::{Origin, Viewer};
use crate::{Error, Readout};

/// How near a star a pointer must be, in light years.
const STAR_REACH: f64 = 6.0;

impl Viewer for RelfMap {
    fn draw(&self, _view: &str, options: &Options) -> Result<Picture, Error> {
        Ok(terrain_render::relf_map(self, options)?)
    }

    fn readout(&self, sight: [[f64; 3]; 2], _origin: Origin<'_>) -> Option<Readout> {
        readout(self, sight)
    }

    fn only_view(&self) -> Option<&'static str> {
        Some(self.view().name())
    }
}

fn readout(map: &RelfMap, sight: [[f64; 3]; 2]) -> Option<Readout> {
    let [x, y, z] = sight[0];
    match map {
        RelfMap::Map(survey) => Some(surface(&survey.samples, [x, y])?.at([x, y].map(f64::round))),
        RelfMap::Scene(vista) | RelfMap::Sky(vista) => {
            let (point, distance) = first_hit(vista, sight)?;
            let at = vista.undersides.is_none().then(|| point.map(f64::round));
            Some(
                Readout { at, ..surface(&vista.survey.samples, point)? }
                    .with("distance", metres(distance)),
            )
        }
        RelfMap::Mines(plan) => mine(plan, [x, y], z as usize),
        RelfMap::Caverns(plan) => {
            let index = nearest(&plan.window, [x, y])?;
            let (floor, roof) = (*plan.floor.get(index)?, *plan.roof.get(index)?);
            let cavern = Readout::new("cavern", place([x, y])).with("floor", metres(floor));
            Some(match roof > floor {
                true => cavern.with("headroom", metres(roof - floor)),
                false => Readout::new("rock", place([x, y])),
            })
        }
        RelfMap::Planet(globe) => planet(globe, [x, y]),
        RelfMap::Stars(field) => Some(star(field, [x, y])),
        _ => None,
    }
}

fn surface(samples: &Samples, point: [f64; 2]) -> Option<Readout> {
    let [row, column] = nearest(&samples.window(), point)?;
    let terra = samples.get([column as u32, row as u32])?;
    let mut readout =
        Readout::new(terra.terrain.name(), place(point)).with("height", metres(terra.height));
    if terra.depth > 0.0 {
        readout = readout.with("depth", metres(terra.depth));
    }
    // A feature takes one sample, which is too small to point at.
    let near = |at: usize| at.saturating_sub(3) as u32..at as u32 + 4;
    let around = near(row).flat_map(|row| near(column).map(move |column| [column, row]));
    if let Some(it) = around.filter_map(|at| samples.get(at)).find(|it| it.feature != Feature::None)
    {
        let code = it.code.as_ref().map_or("", |code| code.as_str());
        readout = readout.with("feature", format!("{} {code}", it.feature).trim_end());
    }
    Some(readout)
}

/// Where a line of sight first meets the ground or a floating island, and how far off that is.
fn first_hit(vista: &Vista, [eye, way]: [[f64; 3]; 2]) -> Option<([f64; 2], f64)> {
    let samples = &vista.survey.samples;
    let (window, ground) = (samples.window(), samples.ground());
    let stride = (window.step()[0] / 2.0).max(vista.camera.range / 4096.0);
    let distances = (1..).map(|count| f64::from(count) * stride);
    distances.take_while(|&distance| distance < vista.camera.range).find_map(|distance| {
        let [x, y, z] = [0, 1, 2].map(|axis| eye[axis] + way[axis] * distance);
        let index = nearest(&window, [x, y])?;
        let is_inside = match &vista.undersides {
            Some(undersides) => (undersides[index]..ground[index]).contains(&z),
            None => z <= ground[index].max(samples.lake_level()),
        };
        is_inside.then_some(([x, y], distance))
    })
}

fn mine(plan: &MinePlan, point: [f64; 2], level: usize) -> Option<Readout> {
    let [x, y, _] = Mines::cell_under(point);
    let index = |cell: i64, axis: usize| usize::try_from(cell - plan.first_cell[axis]).ok();
    let cell = plan.cells.get([level, index(y, 1)?, index(x, 0)?])?;
    let side = f64::from(Mines::CELL_SIDE);
    let readout = Readout::new(cell.name(), place(point)).with("level", level + 1);
    Some(Readout { outline: square([x as f64 * side, y as f64 * side], side), ..readout })
}

fn planet(globe: &Globe, [longitude, latitude]: [f64; 2]) -> Option<Readout> {
    let (rows, columns) = globe.ground.dim();
    let step = |share: f64, count: usize| (((share + 0.5) * count as f64) as usize).min(count - 1);
    let index = [step(latitude / 180.0, rows), step(longitude / 360.0, columns)];
    let ground = *globe.ground.get(index)?;
    let north = if latitude < 0.0 { 'S' } else { 'N' };
    let east = if longitude < 0.0 { 'W' } else { 'E' };
    let place = format!("{:.1}° {north}, {:.1}° {east}", latitude.abs(), longitude.abs());
    Some(match ground < 0.0 {
        true => Readout::new("sea", place).with("depth", metres(-ground)),
        false => Readout::new(globe.terrain[index].name(), place).with("height", metres(ground)),
    })
}

fn star(field: &StarField, point: [f64; 2]) -> Readout {
    let gap = |star: &Star| {
        let [x, y] = [0, 1].map(|axis| star.position[axis] as f64 - point[axis]);
        (x * x + y * y).sqrt()
    };
    let near = field.stars.iter().filter(|star| gap(star) < STAR_REACH);
    let Some(star) = near.min_by(|a, b| gap(a).total_cmp(&gap(b))) else {
        return Readout::new("space", place(point));
    };
    let [x, y, z] = star.position;
    let readout = Readout::new("star", format!("{x}, {y}, {z}"))
        .with("magnitude", format!("{:.1}", star.magnitude))
        .with("planets", star.planets);
    Readout { outline: vec![[x as f64, y as f64]], ..readout }
}

fn place([x, y]: [f64; 2]) -> String {
    format!("{}, {}", x.round() as i64, y.round() as i64)
}

fn metres(length: f64) -> String {
    format!("{length:.1} m")
}

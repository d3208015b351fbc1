//! Caverns as a plan with the roof lifted off, and a cross-section under it.

use ndarray::{Array2, Zip};
use terrain_relf::CavernPlan;

use crate::frame::{Footer, Frame, key};
use crate::scene::{
    Bounds, Color, Font, Layer, Paint, Path, Pen, Point, Ramp, Sheet, TextStyle, point,
};
use crate::shading::{V3, bilinear, billows, gradient, normals, paint, rgb, smoothstep};

const ROCK: V3 = rgb(0x211e27);
const MARKER: Color = Color::rgb(0xffffff);
/// The floor's colour by the metres of air above it.
const HEADROOM: Ramp =
    Ramp(&[(0.0, 0x6a4636), (3.0, 0xa9723f), (8.0, 0xdcae68), (14.0, 0x9cc7a4), (24.0, 0x4fa9b5)]);
const LAMP: V3 = V3(-0.5, 0.55, 0.67);
const SECTION_HEIGHT: u32 = 220;

pub(super) fn draw(plan: &CavernPlan) -> Sheet {
    let frame = Frame::new(&plan.window);
    let mut layer = Layer::default();
    layer.image(floor(plan, &frame), Point::ZERO);
    section(&mut layer, plan, &frame);

    let tile = |label, metres| key(label, HEADROOM.at(metres), |_| {});
    let legend = vec![
        key("Rock", ROCK.color(), |_| {}),
        tile("2 m of headroom", 2.0),
        tile("8 m", 8.0),
        tile("14 m", 14.0),
        tile("24 m or more", 24.0),
    ];
    let [x, y] = plan.window.point([0; 2]);
    let note =
        format!("Section from A to B, with heights stretched  ·  South-west corner {x}, {y}");
    let size = [frame.size[0], frame.size[1] + SECTION_HEIGHT];
    Footer { scale: frame.scale, unit: "m", note }.sheet(layer, size, legend, frame.projection())
}

fn floor(plan: &CavernPlan, frame: &Frame) -> crate::scene::Raster {
    let headroom =
        Zip::from(&plan.roof).and(&plan.floor).map_collect(|roof, floor| (roof - floor) as f32);
    let floor = plan.floor.mapv(|height| height as f32);
    let light =
        normals(&floor, plan.window.step()[0] as f32 * 0.45).mapv(|normal| normal.dot(LAMP));
    // Headroom over its slope is the distance to the wall, which keeps edges equally crisp.
    let from_wall = Array2::from_shape_fn(headroom.dim(), |at| {
        let [east, north] = gradient(&headroom, at);
        frame.zoom as f32 * headroom[at] / V3(east, north, 0.02).length()
    });
    paint(frame.size, |pixel| {
        let at = frame.sample_at(pixel);
        let (air, inside) = (bilinear(&headroom, at), bilinear(&from_wall, at));
        let texture = billows(pixel[0] as f32 / 14.0, pixel[1] as f32 / 14.0, 3);
        let rim = smoothstep(-7.0, 0.0, inside);
        let rock =
            ROCK * (0.8 + 0.1 * texture + 0.55 * smoothstep(-14.0, 0.0, air) + 0.9 * rim * rim);
        // The wall to the north-west keeps the lamp's light off the floor beside it.
        let beside = [at[0] - 9.0 / frame.zoom as f32, at[1] + 10.0 / frame.zoom as f32];
        let lit = 0.55 + 0.45 * smoothstep(-2.0, 1.5, bilinear(&headroom, beside));
        let shade = (0.5 + 0.68 * bilinear(&light, at) + 0.05 * texture) * lit;
        let ground =
            V3::from(HEADROOM.at(air)) * (shade * (0.45 + 0.55 * smoothstep(0.0, 5.0, inside)));
        rock.mix(ground, inside + 0.5).color()
    })
}

/// The row with the most air, of those in the middle half. The very middle is often solid rock.
fn roomiest_row(plan: &CavernPlan) -> usize {
    let air = |&row: &usize| {
        let heights = plan.roof.row(row).into_iter().zip(plan.floor.row(row));
        heights.filter(|(roof, floor)| roof > floor).count()
    };
    let rows = plan.floor.nrows();
    (rows / 4..rows - rows / 4).step_by(4).max_by_key(air).unwrap_or(0)
}

/// Marks a row on the plan, and draws the cut along it.
fn section(layer: &mut Layer, plan: &CavernPlan, frame: &Frame) {
    let row = roomiest_row(plan);
    let (floor, roof) = (plan.floor.row(row), plan.roof.row(row));
    let low = floor.iter().chain(roof).copied().fold(f64::MAX, f64::min);
    let high = floor.iter().chain(roof).copied().fold(f64::MIN, f64::max);
    let (Point { x: width, y: top }, height) = (Point::from(frame.size), SECTION_HEIGHT as f32);
    let place = |column: usize, metres: f64| {
        let share = ((high - metres) / (high - low).max(1.0)) as f32;
        point(column as f32 * frame.zoom as f32, top + 18.0 + share * (height - 36.0))
    };
    let panel = Bounds::new(point(0.0, top), point(width, height));
    let ends = [point(0.0, top), point(0.0, top + height)];
    layer.fill(
        Path::new().rectangle(panel),
        Paint::Linear(ends, [(ROCK * 1.5).color(), (ROCK * 0.8).color()]),
    );
    let columns: Vec<usize> = (0..floor.len()).collect();
    for run in columns.split(|&column| roof[column] <= floor[column]) {
        let above = run.iter().map(|&column| place(column, roof[column]));
        let below = run.iter().rev().map(|&column| place(column, floor[column]));
        let air = Paint::Linear(ends, [HEADROOM.at(9.0), HEADROOM.at(2.5)]);
        layer.shape(Path::new().polygon(above.chain(below)), air, Pen::new(HEADROOM.at(0.0), 1.5));
    }
    layer.stroke(Path::new().line([point(0.0, top), point(width, top)]), Pen::new(MARKER, 2.0));

    let y = top - row as f32 * frame.zoom as f32;
    let cut = Path::new().line([point(0.0, y), point(width, y)]);
    layer.stroke(cut, Pen::new(MARKER.alpha(0.7), 1.2).dashed(&[10.0, 8.0]));
    let style = TextStyle {
        halo: Some(Pen::new(ROCK.color(), 4.0)),
        ..TextStyle::new(Font::Bold, 20.0, MARKER)
    };
    for baseline in [y - 9.0, top + 28.0] {
        layer.text("A", point(12.0, baseline), &style);
        layer.text("B", point(width - 25.0, baseline), &style);
    }
}

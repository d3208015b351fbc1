//! A block of space, with its gas coloured by distance.

use ndarray::{Array2, Zip};
use terrain_core::Window;
use terrain_relf::{Star, StarField};

use crate::frame::{Footer, Frame, key};
use crate::scene::{Color, Layer, Paint, Path, Point, Ramp, Sheet, point};
use crate::shading::{V3, bilinear, billows, paint, rgb};

const VOID: V3 = rgb(0x05060f);
/// The glow of the near, middle and far gas.
const GASES: [(&str, V3); 3] =
    [("Near gas", rgb(0xff7438)), ("Middle gas", rgb(0xe0389a)), ("Far gas", rgb(0x2a8cff))];
/// By a star's colour index.
const STARLIGHT: Ramp =
    Ramp(&[(0.0, 0x8fb0ff), (4.0, 0xc9d9ff), (7.0, 0xfffaf0), (11.0, 0xffdc9a), (15.0, 0xff9a70)]);

pub(super) fn draw(field: &StarField) -> Sheet {
    let [x, y, z] = field.corner;
    let frame = Frame::new(&Window::new([x, y], [field.size[0], field.size[1]]));
    let glow = glow(field);
    let mut layer = Layer::default();
    let shade = |pixel: [usize; 2]| {
        let dust = billows(pixel[0] as f32 / 38.0, pixel[1] as f32 / 38.0, 4);
        let V3(red, green, blue) = bilinear(&glow, frame.sample_at(pixel)) * (1.0 + 0.3 * dust);
        // Like film, so that thick gas burns out to white and does not clip.
        let exposed = |light: f32| light / (1.0 + light * light).sqrt();
        (VOID + V3(exposed(red), exposed(green), exposed(blue))).color()
    };
    layer.image(paint(frame.size, shade), Point::ZERO);
    for star in &field.stars {
        let distance = ((star.position[2] as f64 - z) / f64::from(field.size[2])).clamp(0.0, 1.0);
        let at = frame.spot([star.position[0], star.position[1]]);
        shine(&mut layer, at, brightness(star, distance), STARLIGHT.at(star.color.into()));
    }

    let star = |label, index| {
        key(label, VOID.color(), |layer| shine(layer, Point::ZERO, 1.5, STARLIGHT.at(index)))
    };
    let mut legend = vec![star("Blue star", 0.0), star("White star", 7.0), star("Red star", 15.0)];
    legend.extend(GASES.map(|(label, color)| key(label, (color * 0.7).color(), |_| {})));
    let note = format!(
        "{} stars, {} light years deep  ·  Corner {x}, {y}, {z}",
        field.stars.len(),
        field.size[2]
    );
    let footer = Footer { scale: frame.scale, unit: "ly", note };
    footer.sheet(layer, frame.size, legend, frame.projection().joining_up())
}

/// The light that reaches the eye. Each layer of gas dims those behind it.
fn glow(field: &StarField) -> Array2<V3> {
    let mut light = Array2::<V3>::default((field.nebula.dim().1, field.nebula.dim().2));
    for (densities, (_, color)) in field.nebula.outer_iter().zip(GASES).rev() {
        Zip::from(&mut light).and(densities).for_each(|light, &density| {
            let core = V3(1.0, 0.9, 0.8) * (2.2 * density * density * density);
            *light = *light * (1.0 - density) + color * (2.7 * density) + core;
        });
    }
    light
}

/// The radius of a star's disc in pixels, given the share of the block that lies before it.
fn brightness(star: &Star, distance: f64) -> f32 {
    let apparent = star.magnitude + 2.5 * distance;
    (0.55 * libm::exp2((9.0 - apparent) / 3.9)) as f32
}

fn shine(layer: &mut Layer, center: Point, size: f32, color: Color) {
    let mut disc = |radius: f32, core, color| {
        layer.fill(Path::new().circle(center, radius), Paint::Glow { center, radius, core, color });
    };
    if size > 1.1 {
        disc(size * 6.5, 0.0, color.alpha(0.16));
        disc(size * 2.6, 0.15, color.alpha(0.8));
    }
    layer.fill(Path::new().circle(center, size * 0.9), color.mix(Color::WHITE, (size - 0.9) / 1.5));
    if size > 2.2 {
        let (long, thin) = (size * 9.0, size * 0.2);
        let tips =
            [(long, 0.0), (thin, thin), (0.0, long), (-thin, thin)].map(|(x, y)| point(x, y));
        let spikes = tips.map(|tip| center + tip).into_iter().chain(tips.map(|tip| center - tip));
        let color = color.mix(Color::WHITE, 0.5);
        layer.fill(
            Path::new().polygon(spikes),
            Paint::Glow { center, radius: long, core: 0.1, color },
        );
    }
}

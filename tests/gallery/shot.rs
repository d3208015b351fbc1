//! One panel: a part of the picture that `terrain` draws for a recipe, only cut and scaled.

use std::io::Cursor;

use serde::Deserialize;
use terrain_kit::{Format, OutputOptions, World};
use tiny_skia::{FillRule, FilterQuality, Paint, Path, Pattern, Pixmap, SpreadMode, Transform};

use crate::Result;
use crate::erode::Erode;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Shot {
    pub(crate) label: String,
    recipe: toml::Table,
    erode: Option<Erode>,
    view: Option<String>,
    resolution: Option<u32>,
    /// The point that lands in the middle of the panel, as shares of the picture's width and height.
    focus: [f32; 2],
    /// The share of the picture's width that the panel shows.
    span: f32,
}

impl Shot {
    pub(crate) fn draw(&self, canvas: &mut Pixmap, outline: &Path) -> Result<()> {
        let (size, pixels) = self.picture()?;
        let panel = outline.bounds();
        let scale = panel.width() / (self.span * size[0] as f32);
        // A filter looks at a few neighbours only, so most of a reduction is done by averaging.
        let factor = ((1.0 / scale) as usize).max(1);
        let source = averaged(size, &pixels, factor)?;
        let [x, y] = [0, 1].map(|axis| self.focus[axis] * (size[axis] / factor) as f32);
        let placing = Transform::from_translate(-x, -y)
            .post_scale(scale * factor as f32, scale * factor as f32)
            .post_translate(panel.x() + panel.width() / 2.0, panel.y() + panel.height() / 2.0);
        let shader =
            Pattern::new(source.as_ref(), SpreadMode::Pad, FilterQuality::Bilinear, 1.0, placing);
        let paint = Paint { shader, ..Paint::default() };
        canvas.fill_path(outline, &paint, FillRule::Winding, Transform::identity(), None);
        Ok(())
    }

    /// Its size, and red, green and blue for each pixel.
    fn picture(&self) -> Result<([usize; 2], Vec<u8>)> {
        let mut world = World::generate(&self.recipe.to_string().parse()?)?;
        if let Some(erode) = &self.erode {
            world = erode.apply(&world)?;
        }
        let (mut options, mut file) = (OutputOptions::default(), Cursor::new(Vec::new()));
        (options.view, options.resolution) = (self.view.clone(), self.resolution);
        world.write(Format::Png, &options, &mut file)?;
        file.set_position(0);
        let mut decoder = png::Decoder::new(file);
        decoder.set_transformations(png::Transformations::EXPAND);
        let mut reader = decoder.read_info()?;
        let mut pixels = vec![0; reader.output_buffer_size().ok_or("the picture is too large")?];
        let frame = reader.next_frame(&mut pixels)?;
        if frame.color_type != png::ColorType::Rgb {
            return Err(format!("the picture of {} is not plain RGB", self.label).into());
        }
        Ok(([frame.width as usize, frame.height as usize], pixels))
    }
}

/// Each pixel is the mean of a square with a side of `factor`.
fn averaged(size: [usize; 2], pixels: &[u8], factor: usize) -> Result<Pixmap> {
    let [width, height] = size.map(|length| length / factor);
    let mut small = Pixmap::new(width as u32, height as u32).ok_or("the panel is too small")?;
    for (index, pixel) in small.data_mut().chunks_exact_mut(4).enumerate() {
        let corner = (index / width * size[0] + index % width) * factor;
        let square = (0..factor * factor).map(|it| corner + it / factor * size[0] + it % factor);
        let mean = |channel| {
            square.clone().map(|at| usize::from(pixels[3 * at + channel])).sum::<usize>()
                / (factor * factor)
        };
        pixel.copy_from_slice(&[mean(0), mean(1), mean(2), 255].map(|level| level as u8));
    }
    Ok(small)
}

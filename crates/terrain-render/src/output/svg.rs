//! Writes a scene as SVG 1.1 that needs no other file and no font.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};

use base64::prelude::BASE64_STANDARD;
use base64::write::EncoderWriter;

use super::xml::{ColorAttributes, Escaped, PathData, StrokeAttributes, TwoDecimals};
use super::{png, recipe};
use crate::Options;
use crate::scene::{Layer, Mark, Paint, Raster, Scene, Symbol, TextRun};

/// How large a viewer or a printer is to show the picture.
#[derive(Clone, Copy)]
pub(crate) enum Shown {
    /// This many pixels wide and high.
    Pixels([u32; 2]),
    /// With each pixel of the scene this many millimetres wide and high.
    OnPaper([f64; 2]),
}

pub(crate) fn write(
    scene: &Scene,
    options: &Options,
    shown: Shown,
    recipe: Option<&str>,
    writer: &mut dyn Write,
) -> io::Result<()> {
    let mut out = BufWriter::new(writer);
    let [width, height] = scene.size;
    let size = format!(r#"width="{width}" height="{height}""#);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" "#)?;
    write!(out, r#"xmlns:xlink="http://www.w3.org/1999/xlink" "#)?;
    match shown {
        Shown::OnPaper([across, down]) => {
            let (across, down) = (across * f64::from(width), down * f64::from(height));
            write!(
                out,
                r#"width="{across:.2}mm" height="{down:.2}mm" preserveAspectRatio="none" "#
            )?;
        }
        Shown::Pixels([across, down]) => write!(out, r#"width="{across}" height="{down}" "#)?,
    }
    write!(out, r#"viewBox="0 0 {width} {height}" "#)?;
    writeln!(out, r#"stroke-linecap="round" stroke-linejoin="round">"#)?;
    for (tag, text) in [("title", &options.title), ("desc", &options.caption)] {
        if let Some(text) = text {
            writeln!(out, "<{tag}>{}</{tag}>", Escaped(text))?;
        }
    }
    if let Some(recipe) = recipe {
        writeln!(out, "<metadata>{}</metadata>", recipe::svg_element(recipe))?;
    }
    writeln!(out, "<rect {size} {}/>", ColorAttributes::fill(scene.background))?;
    Document { out: &mut out, symbols: BTreeMap::new(), ids: 0 }.layer(&scene.layer)?;
    writeln!(out, "</svg>")?;
    out.flush()
}

/// Writes marks, and each definition just before its first use.
struct Document<W> {
    out: W,
    /// The id of each symbol written so far.
    symbols: BTreeMap<usize, u32>,
    ids: u32,
}

impl<W: Write> Document<W> {
    fn layer(&mut self, layer: &Layer) -> io::Result<()> {
        layer.marks().iter().try_for_each(|mark| match mark {
            Mark::Fill(path, paint) => {
                let fill = self.paint(*paint)?;
                writeln!(self.out, "<path {fill} {}/>", PathData(path))
            }
            Mark::Stroke(path, pen) => {
                writeln!(self.out, "<path {} {}/>", StrokeAttributes(pen), PathData(path))
            }
            Mark::Text(run) => self.text(run),
            Mark::Image(raster, corner) => self.image(raster, *corner),
            Mark::Stamp(symbol, [x, y]) => {
                let id = self.symbol(symbol)?;
                writeln!(self.out, r##"<use xlink:href="#s{id}" x="{x}" y="{y}"/>"##)
            }
            Mark::Shifted(layer, [x, y]) => {
                self.group(&format!(r#"transform="translate({x} {y})""#), layer)
            }
            Mark::Clipped(layer, clip) => {
                let id = self.next_id();
                writeln!(
                    self.out,
                    r#"<clipPath id="c{id}"><path {}/></clipPath>"#,
                    PathData(clip)
                )?;
                self.group(&format!(r#"clip-path="url(#c{id})""#), layer)
            }
        })
    }

    fn group(&mut self, attributes: &str, layer: &Layer) -> io::Result<()> {
        writeln!(self.out, "<g {attributes}>")?;
        self.layer(layer)?;
        writeln!(self.out, "</g>")
    }

    fn symbol(&mut self, symbol: &Symbol) -> io::Result<u32> {
        if let Some(&id) = self.symbols.get(&symbol.identity()) {
            return Ok(id);
        }
        let id = self.next_id();
        self.symbols.insert(symbol.identity(), id);
        write!(self.out, "<defs>")?;
        let attributes = format!(r#"id="s{id}" transform="scale({})""#, symbol.scale());
        self.group(&attributes, symbol.layer())?;
        writeln!(self.out, "</defs>")?;
        Ok(id)
    }

    /// The attributes that fill with `paint`.
    fn paint(&mut self, paint: Paint) -> io::Result<String> {
        let (tag, geometry, stops) = match paint {
            Paint::Solid(color) => return Ok(ColorAttributes::fill(color).to_string()),
            Paint::Linear([start, end], [first, last]) => {
                let [x1, y1, x2, y2] = [start.x, start.y, end.x, end.y].map(TwoDecimals);
                let geometry = format!(r#"x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}""#);
                ("linearGradient", geometry, [(0.0, first), (1.0, last)])
            }
            Paint::Glow { center, radius, core, color } => {
                let [x, y, radius] = [center.x, center.y, radius].map(TwoDecimals);
                let geometry = format!(r#"cx="{x}" cy="{y}" r="{radius}""#);
                ("radialGradient", geometry, [(core, color), (1.0, color.alpha(0.0))])
            }
        };
        let id = self.next_id();
        write!(self.out, r#"<{tag} id="g{id}" gradientUnits="userSpaceOnUse" {geometry}>"#)?;
        for (offset, color) in stops {
            let tint = ColorAttributes("stop-color", "stop-opacity", color);
            write!(self.out, r#"<stop offset="{}" {tint}/>"#, TwoDecimals(offset))?;
        }
        writeln!(self.out, "</{tag}>")?;
        Ok(format!(r#"fill="url(#g{id})""#))
    }

    /// Outlines keep the look, and the label keeps the words for searches and screen readers.
    fn text(&mut self, run: &TextRun) -> io::Result<()> {
        let outline = PathData(&run.outline);
        if let Some(halo) = &run.halo {
            writeln!(self.out, "<path {} {outline}/>", StrokeAttributes(halo))?;
        }
        let (label, fill) = (Escaped(&run.text), ColorAttributes::fill(run.color));
        writeln!(self.out, r#"<path aria-label="{label}" {fill} {outline}/>"#)
    }

    fn image(&mut self, raster: &Raster, [x, y]: [i32; 2]) -> io::Result<()> {
        // Parsers built on libxml2 refuse an attribute of over ten million bytes, so a large
        // raster goes in strips.
        const STRIP_PIXELS: usize = 1 << 20;
        let width = raster.size()[0] as usize;
        let rows = STRIP_PIXELS / width;
        for (index, strip) in raster.pixels().chunks(rows * width).enumerate() {
            let (top, height) = (y + (index * rows) as i32, strip.len() / width);
            write!(self.out, r#"<image x="{x}" y="{top}" width="{width}" height="{height}" "#)?;
            write!(self.out, r#"xlink:href="data:image/png;base64,"#)?;
            let mut encoded = EncoderWriter::new(&mut self.out, &BASE64_STANDARD);
            png::write_pixels(strip, [width as u32, height as u32], &mut encoded)?;
            writeln!(encoded.finish()?, r#""/>"#)?;
        }
        Ok(())
    }

    fn next_id(&mut self) -> u32 {
        self.ids += 1;
        self.ids
    }
}

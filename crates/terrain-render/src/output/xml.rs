//! Text, numbers, colours and paths as SVG spells them.

use std::fmt::{Display, Formatter, Result, Write};

use tiny_skia_path::PathSegment;

use crate::scene::{Color, Pen};

/// Whether XML 1.0 can hold `character` at all, even as a reference.
pub(super) fn is_allowed(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// Text that is safe both between tags and in a quoted attribute.
pub(super) struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '&' => out.write_str("&amp;"),
            '"' => out.write_str("&quot;"),
            // A parser would turn these into other white space.
            '\t' | '\n' | '\r' => write!(out, "&#{};", u32::from(character)),
            _ if is_allowed(character) => out.write_char(character),
            _ => out.write_char(char::REPLACEMENT_CHARACTER),
        })
    }
}

/// A number to two decimals, without trailing zeros.
pub(super) struct TwoDecimals(pub f32);

impl Display for TwoDecimals {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        Hundredths::from(self.0).fmt(out)
    }
}

/// A number as a whole count of hundredths, so that differences of rounded numbers are exact.
struct Hundredths(i32);

impl From<f32> for Hundredths {
    fn from(value: f32) -> Self {
        Self((value * 100.0).round() as i32)
    }
}

impl Display for Hundredths {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let sign = if self.0 < 0 { "-" } else { "" };
        match (self.0.unsigned_abs() / 100, self.0.unsigned_abs() % 100) {
            (whole, 0) => write!(out, "{sign}{whole}"),
            (whole, part) if part % 10 == 0 => write!(out, "{sign}{whole}.{}", part / 10),
            (whole, part) => write!(out, "{sign}{whole}.{part:02}"),
        }
    }
}

/// The attributes for a colour: its name, its opacity's name, and the colour.
pub(super) struct ColorAttributes(pub &'static str, pub &'static str, pub Color);

impl ColorAttributes {
    pub(super) fn fill(color: Color) -> Self {
        Self("fill", "fill-opacity", color)
    }
}

impl Display for ColorAttributes {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let Self(name, opacity, Color([red, green, blue, alpha])) = *self;
        write!(out, r##"{name}="#{red:02x}{green:02x}{blue:02x}""##)?;
        if alpha < 255 {
            write!(out, r#" {opacity}="{:.3}""#, f32::from(alpha) / 255.0)?;
        }
        Ok(())
    }
}

/// The attributes for a stroke.
pub(super) struct StrokeAttributes<'a>(pub &'a Pen);

impl Display for StrokeAttributes<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        let Pen { color, width, dashes } = self.0;
        let tint = ColorAttributes("stroke", "stroke-opacity", *color);
        write!(out, r#"fill="none" {tint} stroke-width="{}""#, TwoDecimals(*width))?;
        if !dashes.is_empty() {
            let lengths: Vec<_> =
                dashes.iter().map(|&dash| TwoDecimals(dash).to_string()).collect();
            write!(out, r#" stroke-dasharray="{}""#, lengths.join(" "))?;
        }
        Ok(())
    }
}

/// The `d` attribute of a path. Steps are relative, which is shorter, and are taken between
/// rounded points, so no error builds up.
pub(super) struct PathData<'a>(pub &'a tiny_skia_path::Path);

impl Display for PathData<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        out.write_str("d=\"")?;
        let mut current = [0, 0];
        for segment in self.0.segments() {
            let (command, points): (_, &[_]) = match segment {
                PathSegment::MoveTo(to) => {
                    current = [0, 0];
                    ('M', &[to])
                }
                PathSegment::LineTo(to) => ('l', &[to]),
                PathSegment::QuadTo(pull, to) => ('q', &[pull, to]),
                PathSegment::CubicTo(first, second, to) => ('c', &[first, second, to]),
                PathSegment::Close => ('z', &[]),
            };
            out.write_char(command)?;
            let from = current;
            for (index, point) in points.iter().enumerate() {
                current = [point.x, point.y].map(|value| Hundredths::from(value).0);
                let [x, y] = [0, 1].map(|axis| Hundredths(current[axis] - from[axis]));
                write!(out, "{}{x} {y}", if index == 0 { "" } else { " " })?;
            }
        }
        out.write_char('"')
    }
}

//! Decoded pictures, and ways to look at them.

use std::io::Cursor;

use terrain_render::Picture;

pub(crate) type Rgb = [i32; 3];

#[derive(PartialEq)]
pub(crate) struct Image {
    pub size: [u32; 2],
    pub pixels: Vec<[u8; 3]>,
}

pub(crate) fn png(picture: &Picture, recipe: Option<&str>) -> Vec<u8> {
    let mut file = Vec::new();
    picture.write_png(&mut file, recipe).expect("a vector takes any bytes");
    file
}

pub(crate) fn svg(picture: &Picture, recipe: Option<&str>) -> String {
    let mut file = Vec::new();
    picture.write_svg(&mut file, recipe).expect("a vector takes any bytes");
    String::from_utf8(file).expect("SVG is UTF-8")
}

/// Every distinct line of text that the picture prints.
pub(crate) fn printed(picture: &Picture) -> Vec<String> {
    let file = svg(picture, None);
    let document = roxmltree::Document::parse(&file).expect("SVG is XML");
    let labels = document.descendants().filter_map(|node| node.attribute("aria-label"));
    labels.map(str::to_owned).collect()
}

pub(crate) fn brightness(color: Rgb) -> i32 {
    color.iter().sum::<i32>() / 3
}

pub(crate) fn distance(a: Rgb, b: Rgb) -> i32 {
    (0..3).map(|channel| (a[channel] - b[channel]).abs()).sum()
}

pub(crate) fn is_blue([red, green, blue]: Rgb) -> bool {
    blue > red + 40 && blue >= green
}

pub(crate) fn is_green([red, green, blue]: Rgb) -> bool {
    green > red && green > blue + 15
}

impl Image {
    pub(crate) fn of(picture: &Picture) -> Self {
        let decoder = png::Decoder::new(Cursor::new(png(picture, None)));
        let mut reader = decoder.read_info().expect("the header is sound");
        let mut bytes = vec![0; reader.output_buffer_size().expect("it fits in memory")];
        let frame = reader.next_frame(&mut bytes).expect("the pixels are sound");
        assert_eq!(frame.color_type, png::ColorType::Rgb);
        assert_eq!([frame.width, frame.height], picture.size());
        Self { size: picture.size(), pixels: bytes.as_chunks().0.to_vec() }
    }

    pub(crate) fn at(&self, x: u32, y: u32) -> Rgb {
        self.pixels[(y * self.size[0] + x) as usize].map(i32::from)
    }

    /// The mean colour of the square that reaches `reach` pixels from a point.
    pub(crate) fn around(&self, [x, y]: [u32; 2], reach: u32) -> Rgb {
        let rows = y - reach..=y + reach;
        let square = rows.flat_map(|y| (x - reach..=x + reach).map(move |x| self.at(x, y)));
        let sum = square.fold([0; 3], |sum, color| [0, 1, 2].map(|at| sum[at] + color[at]));
        sum.map(|total| total / (2 * reach as i32 + 1).pow(2))
    }

    /// The top left pixel of the map on a sheet without a heading, just inside the two rules.
    pub(crate) fn map_corner(&self) -> [u32; 2] {
        let is_ink = |x, y| brightness(self.at(x, y)) < 60;
        let left = (0..self.size[0]).find(|&x| is_ink(x, 40)).expect("there is a frame");
        [left + 6, 40]
    }
}

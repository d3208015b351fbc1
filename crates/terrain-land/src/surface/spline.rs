//! The cubics that run between nodes, from the family of Mitchell and Netravali (1988).

/// The weights of four nodes in a row for a point `share` of the way from the second to the third,
/// and those that give its slope in a cell.
///
/// A `softness` of 1 is the B-spline, whose curvature is smooth too. Less keeps ridges crisper.
pub(super) fn weights(share: f32, softness: f32) -> [[f32; 4]; 2] {
    let (b, c) = (softness, (1.0 - softness) / 2.0);
    let near = [1.0 - b / 3.0, 0.0, -3.0 + 2.0 * b + c, 2.0 - 1.5 * b - c];
    let far = [4.0 / 3.0 * b + 4.0 * c, -2.0 * b - 8.0 * c, b + 5.0 * c, -b / 6.0 - c];
    let value = |[k0, k1, k2, k3]: [f32; 4], x: f32| k0 + x * (k1 + x * (k2 + x * k3));
    let slope = |[_, k1, k2, k3]: [f32; 4], x: f32| k1 + x * (2.0 * k2 + x * 3.0 * k3);
    let rest = 1.0 - share;
    [
        [value(far, 1.0 + share), value(near, share), value(near, rest), value(far, 1.0 + rest)],
        [slope(far, 1.0 + share), slope(near, share), -slope(near, rest), -slope(far, 1.0 + rest)],
    ]
}

/// The weighted sum of four `values`, less the second. Taking that out keeps rounding small however
/// high the land is, and leaves level ground exactly level.
#[inline(always)]
pub(super) fn departure(values: [f32; 4], weights: [f32; 4]) -> f32 {
    let [a, b, c, d] = values;
    weights[0] * (a - b) + weights[2] * (c - b) + weights[3] * (d - b)
}

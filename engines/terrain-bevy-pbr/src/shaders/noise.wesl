//! Noise that repeats, so that no pattern jumps when the floating origin does.

/// The origin moves by multiples of this many metres.
const PERIOD: f32 = 1024.0;

/// Three numbers from -1 to 1. This is `pcg3d`, of Jarzynski and Olano (2020).
fn hash(cell: vec3<i32>) -> vec3<f32> {
    var v = bitcast<vec3<u32>>(cell) * 1664525u + 1013904223u;
    v += v.yzx * v.zxy;
    v ^= v >> vec3(16u);
    v += v.yzx * v.zxy;
    return vec3<f32>(v >> vec3(8u)) / 8388608.0 - 1.0;
}

/// A corner's share of `gradient_noise`: its slope, and its value at `offset` from it.
fn corner(cell: vec2<i32>, offset: vec2<f32>, cells: i32) -> vec3<f32> {
    let slope = hash(vec3(cell & vec2(cells - 1), cells)).xy;
    return vec3(slope, dot(slope, offset));
}

/// Perlin's noise in z, from about -1 to 1, and its slope in x and y. It repeats after `cells`,
/// which is a power of two.
fn gradient_noise(p: vec2<f32>, cells: i32) -> vec3<f32> {
    let cell = vec2<i32>(floor(p));
    let f = fract(p);
    let a = corner(cell, f, cells);
    let b = corner(cell + vec2(1, 0), f - vec2(1.0, 0.0), cells);
    let c = corner(cell + vec2(0, 1), f - vec2(0.0, 1.0), cells);
    let d = corner(cell + vec2(1, 1), f - vec2(1.0, 1.0), cells);
    let t = f * f * (3.0 - 2.0 * f);
    let rise = vec2(mix(b.z - a.z, d.z - c.z, t.y), mix(c.z - a.z, d.z - b.z, t.x));
    return 2.0 * (mix(mix(a, b, t.x), mix(c, d, t.x), t.y) + vec3(6.0 * f * (1.0 - f) * rise, 0.0));
}

/// Octave `n` of noise on the map, whose octave 0 has cells of `size` metres and repeats after
/// `period`. Each is turned by 45 degrees and is the root of 8 times finer, which keeps the period.
fn octave(p: vec2<f32>, size: f32, period: f32, n: u32) -> vec3<f32> {
    let scale = f32(1u << (3u * (n / 2u))) / size;
    let cells = i32(period * scale);
    if n % 2u == 0u {
        return gradient_noise(p * scale, cells);
    }
    let turned = gradient_noise(2.0 * scale * vec2(p.x + p.y, p.y - p.x), 2 * cells);
    return vec3(vec2(turned.x - turned.y, turned.x + turned.y) * sqrt(0.5), turned.z);
}

/// The metres across a cell of that octave.
fn octave_size(size: f32, n: u32) -> f32 {
    return size * exp2(-1.5 * f32(n));
}

/// Three value noises in space, whose cells are about `size` metres across, a power of two.
fn solid_noise(position: vec3<f32>, size: f32) -> vec3<f32> {
    // A turn that hides the lattice. It has whole numbers, to keep the period, and so scales by 3.
    let p = mat3x3(1.0, 2.0, 2.0, 2.0, 1.0, -2.0, 2.0, -2.0, 1.0) * position / (4.0 * size);
    let cell = vec3<i32>(floor(p));
    let f = fract(p);
    let t = f * f * (3.0 - 2.0 * f);
    var sum = vec3(0.0);
    for (var i = 0; i < 8; i++) {
        let side = vec3(i & 1, (i >> 1u) & 1, i >> 2u);
        let share = mix(1.0 - t, t, vec3<f32>(side));
        sum += share.x * share.y * share.z * hash((cell + side) & vec3(i32(PERIOD / (4.0 * size)) - 1));
    }
    return sum;
}

/// How much to keep of detail `size` metres across, where a pixel is `pixel` across. More would flicker.
fn resolved(size: f32, pixel: f32) -> f32 {
    return 1.0 - smoothstep(0.25, 0.8, pixel / size);
}

//! Seeded mutations of recipes and files, through the C calls. None may give a panic.

#![expect(unsafe_code, reason = "these are the calls that C makes")]
#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

use std::ffi::{CStr, CString};
use std::mem::MaybeUninit;

use terrain_c::*;
use terrain_core::{Rng, Seed};

const RECIPES: [&CStr; 7] = [
    c"kind = 'noise'\nseed = 7\nsize = [24, 16]\nfrequency = 0.1\noctaves = 3\nerode = 0.2",
    c"kind = 'hex'\nseed = 'misty valley'\nstyle = 'tactical'\nsize = '12x13'",
    c"{\"kind\": \"hex\", \"seed\": \"3\", \"size\": [8, 9], \"biome\": \"desert\"}",
    c"kind = 'island'\nseed = 42\nregions = 100\nshape = 'round'",
    c"kind = 'relf'\nseed = 1\nat = [150, -57]\nsize = [16, 12]\nstep = 2",
    c"kind = 'voxel'\nseed = 7\nsize = '48x48x8'",
    c"kind = 'hex'\nsize = [5, 4]\nat = [9, 9]\nfrom = { kind = 'noise', size = 20, octaves = 2 }",
];

/// What a slip of the hand or of a disk is likely to put in a reader's way.
const SPLINTERS: [&[u8]; 12] =
    [b"-", b"0", b"9", b".", b"e99", b"nan", b"\"", b"[", b"}", b"\n", b"\xff", "é".as_bytes()];

/// A mutation may rightly ask for a huge map. One that needs this much more than the sound recipe
/// is not made.
const SPARE_BYTES: u64 = 4 << 20;

fn mutated(sound: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = sound.to_vec();
    let at = rng.range(0..sound.len() as u32) as usize;
    let splinter = SPLINTERS[rng.range(0..SPLINTERS.len() as u32) as usize].iter().copied();
    match rng.range(0..8_u32) {
        0 => bytes.truncate(at),
        1 => _ = bytes.remove(at),
        2 | 3 => bytes[at] ^= 1 << rng.range(0..8_u32),
        4 | 5 => _ = bytes.splice(at..at, splinter),
        _ => _ = bytes.splice(at..=at, splinter),
    }
    bytes
}

/// The handle that `call` makes, or `None` if it refuses as the header says it does.
fn made<T>(call: impl FnOnce(Option<&mut MaybeUninit<*mut T>>) -> TerrainStatus) -> Option<Box<T>> {
    let mut out = MaybeUninit::new(std::ptr::dangling_mut());
    let status = call(Some(&mut out));
    // SAFETY: `out` was initialised above, and the message is never null.
    let (handle, message) = unsafe { (out.assume_init(), CStr::from_ptr(terrain_error_message())) };
    assert_ne!(status, TERRAIN_ERROR_PANIC, "{message:?}");
    assert_eq!(status == TERRAIN_OK, !handle.is_null());
    assert!(status == TERRAIN_OK || !message.to_str().unwrap().is_empty());
    // SAFETY: a handle is a box, and this one is ours.
    (status == TERRAIN_OK).then(|| unsafe { Box::from_raw(handle) })
}

fn memory(recipe: &CStr) -> u64 {
    let mut bytes = MaybeUninit::new(0);
    assert_ne!(terrain_estimate_memory(Some(recipe).into(), Some(&mut bytes)), TERRAIN_ERROR_PANIC);
    // SAFETY: it was initialised above.
    unsafe { bytes.assume_init() }
}

/// Options that keep an island's arrays small.
fn few_samples(recipe: &CStr) -> Text<'static> {
    recipe.to_string_lossy().contains("island").then_some(c"{\"resolution\": 9}").into()
}

fn file_of(world: &TerrainWorld, format: &CStr, options: Text<'_>) -> Option<Vec<u8>> {
    let file = made(|out| terrain_world_to_bytes(Some(world), Some(format).into(), options, out))?;
    let (data, size) = (terrain_bytes_data(Some(&file)), terrain_bytes_size(Some(&file)));
    // SAFETY: those two calls describe memory that `file` holds.
    Some(unsafe { std::slice::from_raw_parts(data.cast(), size) }.to_vec())
}

/// Asks of a map what a game would.
fn use_up(world: &TerrainWorld, options: Text<'_>) {
    made(|out| terrain_world_check(Some(world), Some(&mut MaybeUninit::uninit()), out)).unwrap();
    made(|out| terrain_world_metadata(Some(world), out)).unwrap();
    made(|out| terrain_world_arrays(Some(world), options, out));
    made(|out| terrain_world_heights(Some(world), options, out));
    made(|out| terrain_world_meshes(Some(world), options, out));
}

#[test]
fn a_mutated_recipe_is_refused_or_makes_a_map_that_can_be_used() {
    for (index, sound) in RECIPES.into_iter().enumerate() {
        let mut rng = Seed::from(index as u64).stream("recipes").rng();
        let (limit, mut taken, mut refused) = (memory(sound) + SPARE_BYTES, 0, 0);
        for _ in 0..250 {
            let Ok(recipe) = CString::new(mutated(sound.to_bytes(), &mut rng)) else { continue };
            if memory(&recipe) > limit {
                continue;
            }
            match made(|out| terrain_generate(Some(&*recipe).into(), out)) {
                Some(world) => {
                    use_up(&world, few_samples(sound));
                    taken += 1;
                }
                None => refused += 1,
            }
        }
        assert!(taken > 0 && refused > 0, "{sound:?}: {taken} taken and {refused} refused");
    }
}

#[test]
fn a_mutated_file_is_refused_or_gives_a_map_that_can_be_used() {
    let (mut taken, mut refused) = (0, 0);
    for sound in RECIPES {
        let world = made(|out| terrain_generate(Some(sound).into(), out)).unwrap();
        let options = few_samples(sound);
        for (format, options) in [(c"json", None.into()), (c"npz", options), (c"board", options)] {
            let Some(file) = file_of(&world, format, options) else { continue };
            let mut rng = Seed::from(file.len() as u64).stream("files").rng();
            for _ in 0..40 {
                let file = mutated(&file, &mut rng);
                // SAFETY: the pointer and the size are those of one vector.
                let load = made(|out| unsafe {
                    terrain_from_bytes(file.as_ptr().cast(), file.len(), out)
                });
                load.iter().for_each(|world| use_up(world, few_samples(sound)));
                *if load.is_some() { &mut taken } else { &mut refused } += 1;
            }
        }
    }
    assert!(taken > 20 && refused > 200, "{taken} taken and {refused} refused");
}

/// Has `call` try mutations of the text `sound`, of which it must take some and refuse some.
fn survives(sound: &CStr, call: impl Fn(&CStr) -> Option<Box<TerrainWorld>>) {
    assert!(call(sound).is_some(), "{sound:?}");
    let mut rng = Seed::from(sound.count_bytes() as u64).stream("heights").rng();
    let texts = (0..150).filter_map(|_| CString::new(mutated(sound.to_bytes(), &mut rng)).ok());
    let taken = texts.filter_map(|text| call(&text)).map(|world| use_up(&world, None.into()));
    assert!((1..140).contains(&taken.count()), "{sound:?}");
}

#[test]
fn mutated_options_and_recipes_for_heights_are_refused_or_give_a_map_that_can_be_used() {
    const SIDE: usize = 12;
    let heights = Vec::from_iter((0..SIDE * SIDE).map(|at| (at % 7 * at / SIDE) as f32 / 99.0));
    let of_array = |options: &CStr| {
        // SAFETY: there are that many heights.
        made(|out| unsafe {
            terrain_from_heights(heights.as_ptr(), SIDE, SIDE, Some(options).into(), out)
        })
    };
    let scale = cr#"{"cell": [30.5, 20.25], "sea_level": 0.125}"#;
    survives(scale, of_array);

    let path = format!("{}/mutations.r32", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, Vec::from_iter(heights.iter().flat_map(|it| it.to_le_bytes()))).unwrap();
    let path = CString::new(path).unwrap();
    survives(
        cr#"{"size": [12, 12], "range": [-20.5, 600], "height_unit": "ft", "first_row": "south"}"#,
        |options| made(|out| terrain_load_heights(Some(&*path).into(), Some(options).into(), out)),
    );

    let land = of_array(scale).unwrap();
    survives(
        c"kind = 'heights'\nseed = 3\namount = 0.25\nhardness = 2.5\nuplift = 0.5",
        |recipe| {
            let (recipe, none) = (Some(recipe).into(), std::ptr::null());
            // SAFETY: each pointer may be null.
            made(|out| unsafe {
                terrain_world_erode(
                    Some(&land),
                    recipe,
                    none,
                    none,
                    std::ptr::null(),
                    0,
                    None,
                    std::ptr::null_mut(),
                    out,
                )
            })
        },
    );
    survives(c"kind = 'hex'\nsize = [4, 3]\nat = [160.5, 110]\nlevel_height = 0.5", |recipe| {
        made(|out| terrain_world_battle_map(Some(&land), Some(recipe).into(), out))
    });
}
